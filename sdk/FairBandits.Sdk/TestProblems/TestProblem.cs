namespace FairBandits.Sdk;

/// <summary>How the rewards of a <see cref="TestProblem"/> scatter about their means.</summary>
public enum TestRewards
{
    /// <summary>0 or 1.</summary>
    Bernoulli,

    /// <summary>Anywhere in [0,1].</summary>
    Beta,

    /// <summary>Not at all.</summary>
    Constant,

    /// <summary>Without bounds.</summary>
    Gaussian,
}

/// <summary>What the search asks of <see cref="TestProblem.Draw"/>.</summary>
/// <param name="Arms">The functions to draw.</param>
/// <param name="Dimension">A length of contexts that the search can afford. A class may choose another.</param>
/// <param name="Pulls">About how many rewards each arm will give.</param>
/// <param name="Gaps">Gaps between means that may matter to the component, such as its tolerance.</param>
public sealed record TestRequest(int Arms, int Dimension, double Pulls, IReadOnlyList<double> Gaps);

/// <summary>
/// The test problems of one function class, as an environment in which every function is written out. <c>check</c>
/// draws them, varies them, shrinks one that fails and prints it. The class supplies only functions and contexts.
/// </summary>
public abstract record TestProblem : EnvironmentOptions
{
    /// <param name="example">The default <see cref="Functions"/>, which are among the fixed test problems.</param>
    protected TestProblem(double[][] example) => Functions = example;

    /// <summary>A row for each arm, with the numbers that describe its function.</summary>
    [Parameter("A row for each arm, with the numbers that describe its function.", Min = -1e9, Max = 1e9)]
    public double[][] Functions { get; init; }

    /// <summary>The contexts. If there are none, each comes from <see cref="NextContext"/>.</summary>
    [Parameter("The contexts, a row for each. Without them, the class makes new ones.", Min = -1e9, Max = 1e9)]
    public double[][] Contexts { get; init; } = [];

    /// <summary>The rounds that each context stays, or its relative chance. A short list is repeated.</summary>
    [Parameter("The rounds that each context stays, or its relative chance.", Min = 1, Max = Limits.Rounds)]
    public long[] Stay { get; init; } = [1];

    /// <summary>Whether listed contexts are drawn in every round, and do not come in turn.</summary>
    [Parameter("Whether listed contexts are drawn in every round, and do not come in turn.")]
    public bool Shuffled { get; init; }

    /// <summary>Whether all arms show the same context.</summary>
    [Parameter("Whether all arms show the same context.")]
    public bool Shared { get; init; }

    /// <summary>How rewards scatter about the mean.</summary>
    [Parameter("How rewards scatter about the mean.")]
    public TestRewards Distribution { get; init; }

    /// <summary>The σ of Gaussian rewards, or the concentration of Beta rewards.</summary>
    [Parameter("The σ of Gaussian rewards, or the concentration of Beta rewards.", Min = 1e-9, Max = 1e9)]
    public double Spread { get; init; } = 1;

    /// <summary>The places in a round.</summary>
    [Parameter("The places in a round.", Min = 1, Max = Limits.Arms)]
    public int Places { get; init; } = 1;

    /// <summary>Each arm's chance of being present. A short list is repeated.</summary>
    [Parameter("Each arm's chance of being present. A short list is repeated.", Min = 0, Max = 1)]
    public double[] Availability { get; init; } = [1];

    /// <summary>The rounds until a reward arrives.</summary>
    [Parameter("The rounds until a reward arrives.", Min = 0, Max = Limits.Rounds)]
    public long Delay { get; init; }

    /// <summary>Whether each delay is instead drawn evenly from 0 to twice that.</summary>
    [Parameter("Whether each delay is instead drawn evenly from 0 to twice that.")]
    public bool Jitter { get; init; }

    /// <summary>After each this many rounds, every arm takes the next one's function; 0 for never.</summary>
    [Parameter("After each this many rounds, every arm takes the next one's function; 0 for never.", Min = 0)]
    public long Drift { get; init; }

    internal bool IsTable => Contexts.Length > 0 && Mean(Functions[0], Contexts[0]) is null;

    /// <summary>
    /// Draws new <see cref="Functions"/> and perhaps <see cref="Contexts"/>, for the <see cref="Distribution"/> that it
    /// has. Ties, near ties and the extremes of the class should be common.
    /// </summary>
    public virtual TestProblem Draw(TestRequest request, RandomStream random) => this;

    /// <inheritdoc/>
    public sealed override World Prepare(Assessment assessment)
    {
        if (Functions.Length == 0 || Functions.Any(row => row.Length != Functions[0].Length || row.Length == 0))
            throw new RefusalException("\"functions\" needs a row of numbers for each arm, all equally long.");
        if (Stay.Length == 0 || Availability.Length == 0)
            throw new RefusalException("\"stay\" and \"availability\" each need at least one number.");
        var functions = Classify();
        if (Contexts.Any(context => context.Length != functions.Dimension))
            throw new RefusalException(
                $"each row of \"contexts\" needs {Plural.Count(functions.Dimension, "number")}.");
        var rewards = Distribution switch
        {
            TestRewards.Beta => RewardModel.Bounded,
            TestRewards.Constant => RewardModel.Noiseless,
            TestRewards.Gaussian => RewardModel.SubGaussian(Spread),
            _ => RewardModel.Bernoulli,
        };
        Limits.RequireRoom((double)sizeof(double) * Functions.Length * Contexts.Length);
        double[][] table = Array.ConvertAll(Functions, function => Tabulate(function, functions, rewards));
        bool isStill = functions.Dimension == 0 && Drift == 0;
        return new World(
            Functions.Length, functions, rewards, _ => isStill ? new StillPlay(this, table) : new TestPlay(this, table))
        {
            Places = Places,
            HasAbsentArms = Availability.Any(chance => chance < 1),
            MeanDelay = Delay,
            Drifts = Drift > 0,
        };
    }

    /// <summary>The class to tell algorithms of. The search changes numbers freely, so check them here.</summary>
    /// <exception cref="RefusalException">The functions or contexts are not of the class.</exception>
    protected abstract FunctionClass Classify();

    /// <summary>A function's mean at a context. If null, a function is the list of its means at the contexts.</summary>
    protected internal virtual double? Mean(ReadOnlySpan<double> function, ReadOnlySpan<double> context) => null;

    /// <summary>Where none are listed, writes an arm's next context over its last, or over zeros.</summary>
    protected internal virtual void NextContext(Span<double> context, RandomStream random) =>
        random.Fill(context, 1 / Math.Sqrt(context.Length));

    private double[] Tabulate(double[] function, FunctionClass functions, RewardModel rewards)
    {
        double[] means = IsTable ? function : Array.ConvertAll(Contexts, context => Mean(function, context)!.Value);
        if (means.Length != Contexts.Length || Mean(function, new double[functions.Dimension]) is null != IsTable)
            throw new RefusalException("each row of \"functions\" needs one mean for each row of \"contexts\".");
        foreach (var (context, mean) in Contexts.Zip(means))
        {
            if (mean != rewards.Clip(mean))
                throw new RefusalException($"the mean {mean} is outside [0,1], and rewards are not Gaussian.");
            if (functions.WhyNot(context, mean) is { } objection)
                throw new RefusalException(objection);
        }

        return means;
    }
}
