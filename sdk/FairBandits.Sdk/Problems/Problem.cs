namespace FairBandits.Sdk;

/// <summary>All that an algorithm or learner may know in advance. It never holds true means.</summary>
/// <param name="Arms">The number of arms, k. Code numbers them from 0.</param>
/// <param name="Horizon">The number of rounds, T.</param>
/// <param name="Class">The class of the functions that map an arm's context to its mean.</param>
/// <param name="Rewards">How rewards scatter about their means.</param>
public sealed record Problem(int Arms, long Horizon, FunctionClass Class, RewardModel Rewards)
{
    /// <summary>The length of one context, d; 0 in the classic setting.</summary>
    public int Dimension => Class.Dimension;

    /// <summary>The places that a round fills with different arms, m.</summary>
    public int Places { get; init; } = 1;

    /// <summary>Whether an arm may be absent from a round.</summary>
    public bool HasAbsentArms { get; init; }

    /// <summary>The rounds that a reward takes to arrive, on average.</summary>
    public double MeanDelay { get; init; }

    /// <summary>Whether an arm's mean at a given context changes over time.</summary>
    public bool Drifts { get => field || Class is DriftingClass; init; }

    /// <summary>Whether later rounds depend on which arms were pulled.</summary>
    public bool Reacts { get; init; }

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

    /// <summary>
    /// Whether the experiment has <c>"leap": "all"</c>, and so allows ways of playing that keep a run's law but not
    /// the digits that its seed gave in earlier versions.
    /// </summary>
    public bool MayChangeDigits { get; init; }

    /// <summary>All the ways in which it differs from the paper's setting.</summary>
    public WorldFeatures Features =>
        (Places > 1 ? WorldFeatures.Cohorts : 0)
        | (HasAbsentArms ? WorldFeatures.AbsentArms : 0)
        | (MeanDelay > 0 ? WorldFeatures.Delays : 0)
        | (Drifts ? WorldFeatures.Drift : 0)
        | (Reacts ? WorldFeatures.Reaction : 0)
        | (Reacts && MeanDelay > 0 ? WorldFeatures.DelayedReaction : 0)
        | (HasMerit ? WorldFeatures.Merit : 0)
        | (AcceptanceCost is not null ? WorldFeatures.Acceptance : 0)
        | (RevealsAllRewards ? WorldFeatures.FullInformation : 0)
        | (SendsSignals ? WorldFeatures.Signals : 0);

    /// <summary>Whether every round pulls one of all the arms, and learns its reward alone and at once.</summary>
    public bool IsPlain => (Features & ~(WorldFeatures.Drift | WorldFeatures.Reaction | WorldFeatures.Merit)) == 0;

    internal int MostPulls => AcceptanceCost is null ? Places : Arms;

    internal int MostRewards => RevealsAllRewards ? Arms : MostPulls;
}
