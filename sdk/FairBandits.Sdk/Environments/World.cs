namespace FairBandits.Sdk;

/// <summary>A prepared environment, shared by all its runs.</summary>
/// <param name="Arms">The number of arms.</param>
/// <param name="Class">The class of the arms' functions.</param>
/// <param name="Rewards">How rewards scatter about their means.</param>
/// <param name="Create">Makes the state of one run. Whatever differs between replicates is drawn from the stream given.</param>
public sealed record World(int Arms, FunctionClass Class, RewardModel Rewards, Func<RandomStream, IEnvironment> Create)
{
    /// <summary>A name for each arm, shown in place of its number.</summary>
    public IReadOnlyList<string>? ArmNames { get; init; }

    /// <summary>A limit on what results mean, repeated wherever they are shown.</summary>
    public string? Caveat { get; init; }

    /// <summary>
    /// The places that a round fills with different arms. Their rewards must be independent of each other.
    /// </summary>
    public int Places { get; init; } = 1;

    /// <summary>Whether <see cref="IEnvironment.MarkAbsent"/> is asked in each round.</summary>
    public bool HasAbsentArms { get; init; }

    /// <summary>The average of <see cref="IEnvironment.Delay"/>, which is asked only if this is above 0.</summary>
    public double MeanDelay { get; init; }

    /// <summary>
    /// Whether an arm's mean at a given context changes over time. <see cref="DriftingClass"/> implies it.
    /// </summary>
    public bool Drifts { get; init; }

    /// <summary>Whether later rounds depend on which arms were pulled.</summary>
    public bool Reacts { get; init; }

    /// <summary>
    /// The names of what <see cref="IEnvironment.ArmValue"/> reports: a column of <c>arms.csv</c> and curves for each.
    /// </summary>
    public IReadOnlyList<string> ArmValues { get; init; } = [];

    /// <summary>Whether fairness is judged on a merit apart from the mean reward.</summary>
    public bool HasMerit { get; init; }

    /// <summary>If set, any subset of the arms present may be accepted, and each earns its reward less this.</summary>
    public double? AcceptanceCost { get; init; }

    /// <summary>Whether the rewards of all arms present go back, pulled or not.</summary>
    public bool RevealsAllRewards { get; init; }

    /// <summary>Whether a round's feedback has a <see cref="Feedback.Signal"/>.</summary>
    public bool SendsSignals { get; init; }

    /// <summary>Above 1, rewards are held back until the end of their batch of this many rounds.</summary>
    public long BatchSize { get; init; } = 1;

    /// <summary>Whether all arms have the same function of their contexts.</summary>
    public bool SharesWeights { get; init; }

    /// <summary>A name for each coordinate of a context, if they have any.</summary>
    public IReadOnlyList<string>? FeatureNames { get; init; }

    /// <summary>All the rounds that it can show, where those and their chances are known.</summary>
    public IReadOnlyList<PossibleRound>? PossibleRounds { get; init; }

    /// <summary>The attributes that applicants have. Only judges see who has which value.</summary>
    public IReadOnlyList<AttributeInfo> Attributes { get; init; } = [];

    /// <summary>The names of what <see cref="IEnvironment.Detail"/> tells replay about an applicant.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>Set if it is a log, on which nothing is simulated: see <see cref="DecisionLog.ToWorld"/>.</summary>
    public DecisionLog? Log { get; internal init; }

    /// <summary>What algorithms are told about a run of this length.</summary>
    public Problem ToProblem(long horizon) => new(Arms, horizon, Class, Rewards)
    {
        Places = Places,
        HasAbsentArms = HasAbsentArms,
        MeanDelay = MeanDelay,
        Drifts = Drifts,
        Reacts = Reacts,
        HasMerit = HasMerit,
        AcceptanceCost = AcceptanceCost,
        RevealsAllRewards = RevealsAllRewards,
        SendsSignals = SendsSignals,
        BatchSize = BatchSize,
        SharesWeights = SharesWeights,
        FeatureNames = FeatureNames,
        PossibleRounds = PossibleRounds,
        Attributes = Attributes,
    };
}
