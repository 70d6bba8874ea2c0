namespace FairBandits.Sdk;

/// <summary>The ways in which a world can differ from the paper's. Combine them with <c>|</c>.</summary>
[Flags]
public enum WorldFeatures
{
    /// <summary>The paper's world: one of k ever-present arms is pulled, and its reward is known at once.</summary>
    None = 0,

    /// <summary>A round fills several places.</summary>
    Cohorts = 1,

    /// <summary>An arm may be absent from a round.</summary>
    AbsentArms = 2,

    /// <summary>A reward may reach the algorithm in a later round.</summary>
    Delays = 4,

    /// <summary>An arm's mean at a given context changes over time.</summary>
    Drift = 8,

    /// <summary>Later rounds depend on which arms were pulled.</summary>
    Reaction = 16,

    /// <summary>Delays and reaction at once, so that a round can betray a reward that has not yet arrived.</summary>
    DelayedReaction = 32,

    /// <summary>What an algorithm with sound confidence intervals for fixed functions usually serves.</summary>
    FixedFunctions = Cohorts | AbsentArms | Delays | Reaction,

    /// <summary>Every feature above. Those below must be named one by one.</summary>
    All = FixedFunctions | Drift | DelayedReaction,

    /// <summary>Fairness is judged on a merit that is not the mean reward.</summary>
    Merit = 64,

    /// <summary>Any subset of the arms present may be accepted, each at a cost.</summary>
    Acceptance = 128,

    /// <summary>The rewards of all arms present are learned, pulled or not.</summary>
    FullInformation = 256,

    /// <summary>Feedback has a value of the environment's own type. Every component serves this.</summary>
    Signals = 512,
}
