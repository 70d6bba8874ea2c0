namespace FairBandits.Sdk;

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

    /// <summary>The conjunction of all variables, at all zeros or all ones.</summary>
    public override Dial? CreateDial(int settings) => new(this, true, (value, context) => context.Fill(value));

    /// <inheritdoc/>
    public override string? WhyNot(ReadOnlySpan<double> context, double mean) =>
        context.ContainsAnyExcept(0.0, 1.0) ? "a context is not Boolean, though its class is ConjunctionClass." : null;
}
