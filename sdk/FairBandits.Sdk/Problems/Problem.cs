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

    /// <summary>All the ways in which it differs from the paper's setting.</summary>
    public WorldFeatures Features =>
        (Places > 1 ? WorldFeatures.Cohorts : 0)
        | (HasAbsentArms ? WorldFeatures.AbsentArms : 0)
        | (MeanDelay > 0 ? WorldFeatures.Delays : 0)
        | (Drifts ? WorldFeatures.Drift : 0)
        | (Reacts ? WorldFeatures.Reaction : 0)
        | (Reacts && MeanDelay > 0 ? WorldFeatures.DelayedReaction : 0);

    /// <summary>Whether every round pulls one of all the arms, and learns its reward at once.</summary>
    public bool IsPlain => Places == 1 && !HasAbsentArms && MeanDelay == 0;
}
