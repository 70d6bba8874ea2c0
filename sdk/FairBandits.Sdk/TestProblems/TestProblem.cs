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
    private const double MostNumbersInRounds = 1e7;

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

    /// <summary>The share of the noise that is kept: a row for each arm, a number for each context.</summary>
    [Parameter("The share of the noise that is kept: a row for each arm, a number for each context.", Min = 0, Max = 1)]
    public double[][] Loudness { get; init; } = [[1]];

    /// <summary>Likewise: if above 0, noise has two values, and this is the chance of the higher.</summary>
    [Parameter("Likewise: if above 0, noise has two values, and this is the chance of the higher.", Min = 0, Below = 1)]
    public double[][] Skew { get; init; } = [[0]];

    /// <summary>The rounds at the start that have no noise.</summary>
    [Parameter("The rounds at the start that have no noise.", Min = 0)]
    public long Hush { get; init; }

    /// <summary>Above 0, delays and one new context in this many are chosen to mislead.</summary>
    [Parameter("Above 0, delays and one new context in this many are chosen to mislead.", Min = 0)]
    public long Adapt { get; init; }

    /// <summary>The places in a round.</summary>
    [Parameter("The places in a round.", Min = 1, Max = Limits.Arms)]
    public int Places { get; init; } = 1;

    /// <summary>Each arm's chance of being present. A short list is repeated.</summary>
    [Parameter("Each arm's chance of being present. A short list is repeated.", Min = 0, Max = 1)]
    public double[] Availability { get; init; } = [1];

    /// <summary>The rounds for which an arm stays present or absent.</summary>
    [Parameter("The rounds for which an arm stays present or absent.", Min = 1)]
    public long Spell { get; init; } = 1;

    /// <summary>The rounds until each arm's reward arrives.</summary>
    [Parameter("The rounds until each arm's reward arrives.", Min = 0, Max = Limits.Rounds)]
    public long[] Delay { get; init; } = [0];

    /// <summary>Whether each delay is instead drawn evenly from 0 to twice that.</summary>
    [Parameter("Whether each delay is instead drawn evenly from 0 to twice that.")]
    public bool Jitter { get; init; }

    /// <summary>After each this many rounds, every arm takes the next one's function; 0 for never.</summary>
    [Parameter("After each this many rounds, every arm takes the next one's function; 0 for never.", Min = 0)]
    public long Drift { get; init; }

    /// <summary>Above 1, rewards also wait for the end of their batch of this many rounds.</summary>
    [Parameter(
        "Above 1, rewards also wait for the end of their batch of this many rounds.", Min = 1, Max = Limits.Rounds)]
    public long Batch { get; init; } = 1;

    /// <summary>If given, any subset may be accepted, each arm at this cost.</summary>
    [Parameter("If given, any subset may be accepted, each arm at this cost.")]
    public double? Cost { get; init; }

    /// <summary>Whether the rewards of all arms present are learned.</summary>
    [Parameter("Whether the rewards of all arms present are learned.")]
    public bool Revealed { get; init; }

    /// <summary>What each arm's merit has beyond its mean.</summary>
    [Parameter("What each arm's merit has beyond its mean.")]
    public double[] Bonus { get; init; } = [0];

    /// <summary>Whether algorithms are told that all functions are the same.</summary>
    [Parameter("Whether algorithms are told that all functions are the same.")]
    public bool Pooled { get; init; }

    /// <summary>Whether applicants belong to two groups that only judges see.</summary>
    [Parameter("Whether applicants belong to two groups that only judges see.")]
    public bool Grouped { get; init; }

    internal bool HasUnevenNoise => Loudness is not [[1]] || Skew is not [[0]] || Hush > 0;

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
        Array[] lists = [Stay, Availability, Delay, Bonus, Loudness, Skew, .. Loudness, .. Skew];
        if (lists.Any(list => list.Length == 0))
            throw new RefusalException("each of its lists needs at least one number.");
        if (Pooled && Functions.Any(row => !row.SequenceEqual(Functions[0])))
            throw new RefusalException("with \"pooled\", all rows of \"functions\" must be the same.");
        var functions = Classify();
        if (Contexts.Any(context => context.Length != functions.Dimension))
            throw new RefusalException(
                $"each row of \"contexts\" needs {Plural.Count(functions.Dimension, "number")}.");
        var rewards = TestNoise.ModelOf(this);
        Limits.RequireRoom((double)sizeof(double) * Functions.Length * Contexts.Length);
        double[][] table = Array.ConvertAll(Functions, function => Tabulate(function, functions, rewards));
        return new World(Functions.Length, functions, rewards, Play)
        {
            Places = Places,
            HasAbsentArms = Availability.Any(chance => chance < 1),
            MeanDelay = Functions.Length.Times(Delay.Around).Average() + (Batch - 1) / 2.0,
            BatchSize = Batch,
            Drifts = Drift > 0,
            Reacts = Adapt > 0 || Hush > 0,
            AcceptanceCost = Cost,
            RevealsAllRewards = Revealed,
            HasMerit = Bonus is not [0],
            SharesWeights = Pooled,
            Attributes = Grouped ? [new("group", ["a", "b"])] : [],
            PossibleRounds = Shuffled && Shared && Contexts.Length > 0 ? ListRounds() : null,
        };

        IEnvironment Play(RandomStream instance) => this switch
        {
            { Adapt: > 0 } => new AdaptivePlay(this, table, Contexts.Length == 0 ? functions.Dimension : 0),
            { Contexts: [[]], Drift: 0 } => new StillPlay(this, table),
            _ => new TestPlay(this, table),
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

    /// <summary>Where the problem adapts, moves a new context in the direction that misleads a fit the most.</summary>
    protected internal virtual void Aim(Span<double> context, ReadOnlySpan<double> direction)
    {
    }

    private PossibleRound[]? ListRounds()
    {
        if ((double)Functions.Length * Contexts.Length * Contexts[0].Length > MostNumbersInRounds)
            return null;
        double total = Contexts.Length.Times(Stay.Around).Sum(stay => (double)stay);
        return Contexts.Length.Times(place => new PossibleRound(
            new Contexts([.. Functions.SelectMany(_ => Contexts[place])], Functions.Length),
            Stay.Around(place) / total));
    }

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
