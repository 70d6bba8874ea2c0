namespace FairBandits.Sdk;

/// <summary>One function from a context to a mean. It may be called from several threads at once.</summary>
public delegate double MeanFunction(ReadOnlySpan<double> context);

/// <summary>The paper's class C: the functions from a context to a mean that an arm may have.</summary>
/// <param name="Dimension">The length of one context.</param>
public abstract record FunctionClass(int Dimension)
{
    /// <summary>A few words for messages, such as "linear functions".</summary>
    public abstract string Description { get; }

    /// <summary>How many distinct contexts one arm can show; infinite unless a class says otherwise.</summary>
    public virtual double ContextCount => double.PositiveInfinity;

    /// <summary>A dial that will be set to at most this many distinct values, or null if the class has none.</summary>
    public virtual Dial? CreateDial(int settings) => null;

    /// <summary>All its functions, if they are few enough to list; otherwise null.</summary>
    public virtual IReadOnlyList<MeanFunction>? Enumerate() => null;

    /// <summary>Why no function of the class has this mean at this context; null if one may.</summary>
    public virtual string? WhyNot(ReadOnlySpan<double> context, double mean) => null;
}

/// <summary>The classic setting: no contexts, and one fixed mean for each arm.</summary>
public sealed record ConstantClass() : FunctionClass(0)
{
    /// <inheritdoc/>
    public override string Description => "fixed means without contexts";

    /// <inheritdoc/>
    public override double ContextCount => 1;

    /// <inheritdoc/>
    public override Dial? CreateDial(int settings) => new TabularClass(0, 1).CreateDial(settings);
}

/// <summary>No contexts, and means that change from round to round.</summary>
public sealed record DriftingClass() : FunctionClass(0)
{
    /// <inheritdoc/>
    public override string Description => "means that change over time";

    /// <inheritdoc/>
    public override double ContextCount => 1;
}

/// <summary>Any function on a finite set of contexts.</summary>
/// <param name="Dimension">The length of one context.</param>
/// <param name="Size">The most distinct contexts that one arm can show.</param>
public sealed record TabularClass(int Dimension, double Size) : FunctionClass(Dimension)
{
    /// <inheritdoc/>
    public override string Description => "tables over finitely many contexts";

    /// <inheritdoc/>
    public override double ContextCount => Size;

    private MeanFunction[]? Candidates { get; init; }

    /// <summary>
    /// The class that holds only some tables. Their order is not kept, since it could betray the truth.
    /// </summary>
    /// <param name="contexts">The distinct contexts.</param>
    /// <param name="tables">For each function, its mean at each of them.</param>
    public static TabularClass Of(IReadOnlyList<double[]> contexts, IEnumerable<double[]> tables)
    {
        var byValue = Comparer<double[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other));
        int[] order = [.. Enumerable.Range(0, contexts.Count).OrderBy(index => contexts[index], byValue)];
        return new TabularClass(contexts[0].Length, contexts.Count)
        {
            Candidates = [.. new SortedSet<double[]>(tables, byValue).Select(LookUpIn)],
        };

        MeanFunction LookUpIn(double[] table) => context =>
        {
            int low = 0;
            for (int high = order.Length - 1; low < high;)
            {
                int middle = (low + high) / 2;
                if (context.SequenceCompareTo(contexts[order[middle]]) > 0)
                    low = middle + 1;
                else
                    high = middle;
            }

            return table[order[low]];
        };
    }

    /// <inheritdoc/>
    public override IReadOnlyList<MeanFunction>? Enumerate() => Candidates;

    /// <summary>The class gains the dial's contexts, told from all others by a new last coordinate that is never 0.</summary>
    public override Dial? CreateDial(int settings) =>
        new(new TabularClass(Dimension + 1, Size + settings), false, (value, context) => context[^1] = 1 + value);
}

/// <summary>Functions θ·x.</summary>
/// <param name="Dimension">The length of θ and x.</param>
/// <param name="WeightNorm">The bound S on ‖θ‖. Contexts have ‖x‖ ≤ 1.</param>
public sealed record LinearClass(int Dimension, double WeightNorm) : FunctionClass(Dimension)
{
    private const double Rounding = 1e-9;

    /// <inheritdoc/>
    public override string Description => "linear functions";

    /// <summary>
    /// How many distinct contexts one arm can show, if that is known. It lets learners of tables serve too.
    /// </summary>
    public double DistinctContexts { get; init; } = double.PositiveInfinity;

    /// <summary>What the contexts were divided by to reach norm 1, for a ridge stated in their own units.</summary>
    public double ContextScale { get; init; } = 1;

    /// <inheritdoc/>
    public override double ContextCount => DistinctContexts;

    /// <summary>θ is the first axis, so the class's norm bound grows to 1 if it was less.</summary>
    public override Dial? CreateDial(int settings) =>
        new(this with { WeightNorm = Math.Max(1, WeightNorm), DistinctContexts = DistinctContexts + settings },
            false, (value, context) => context[0] = value);

    /// <inheritdoc/>
    public override string? WhyNot(ReadOnlySpan<double> context, double mean)
    {
        double squaredLength = VectorMath.Dot(context, context);
        if (squaredLength > 1 + Rounding)
            return "a context is longer than 1, which LinearClass rules out. Scale the contexts down.";
        return Math.Abs(mean) > WeightNorm * Math.Sqrt(squaredLength) + Rounding
            ? "a mean is larger than the WeightNorm of its LinearClass allows."
            : null;
    }
}

/// <summary>Conjunctions of Boolean variables. Each coordinate of a context is 0 or 1.</summary>
/// <param name="Dimension">The number of variables.</param>
public sealed record ConjunctionClass(int Dimension) : FunctionClass(Dimension)
{
    /// <inheritdoc/>
    public override string Description => "conjunctions of Boolean variables";

    /// <inheritdoc/>
    public override double ContextCount => Math.Pow(2, Dimension);

    /// <summary>All of them, up to 12 variables.</summary>
    public override IReadOnlyList<MeanFunction>? Enumerate() => Dimension > 12 ? null
        : [.. Enumerable.Range(0, 1 << Dimension).Select(target => (MeanFunction)(context =>
        {
            for (int variable = 0; variable < context.Length; variable++)
            {
                if ((target >> variable & 1) > context[variable])
                    return 0;
            }

            return 1;
        }))];

    /// <summary>The conjunction of all variables, at all zeros or all ones.</summary>
    public override Dial? CreateDial(int settings) => new(this, true, (value, context) => context.Fill(value));

    /// <inheritdoc/>
    public override string? WhyNot(ReadOnlySpan<double> context, double mean) =>
        context.ContainsAnyExcept(0.0, 1.0) ? "a context is not Boolean, though its class is ConjunctionClass." : null;
}
