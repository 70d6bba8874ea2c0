namespace FairBandits.Reducers;

/// <summary>A reducer leaps wherever none of its learners' answers can change.</summary>
internal static class Leaping
{
    public static bool IsAllowed(Problem problem) => problem is { MayChangeDigits: true, Dimension: 0 };

    /// <summary>Whether a learner that abstains now is sure to do so throughout its arm's part of a leap.</summary>
    public static bool AbstainsThrough(this ILearner learner, Leap leap, int arm) => leap.Pulls(arm) == 0
        || (learner is ILeapingLearner leaper && leaper.KeepsAbstaining(leap.Failures(arm), leap.Successes(arm)));

    public static void Learn(this ILearner learner, Leap leap, int arm)
    {
        if (leap.Pulls(arm) > 0)
            ((ILeapingLearner)learner).Learn(leap.Failures(arm), leap.Successes(arm));
    }
}

// The engine takes any state of these types down the leaping loop, which changes the digits of a seed.
internal sealed class LeapingKwikToFair(Epoch epoch, RandomStream random)
    : KwikToFair(epoch, random), ILeapingAlgorithm;

internal sealed class LeapingDoubling(Func<int, Epoch> epochAt, RandomStream random)
    : DoublingKwikToFair(epochAt, random), ILeapingAlgorithm;

internal sealed class LeapingLadder(Problem problem, LearnerOptions[] rungs, RandomStream random)
    : KwikLadder(problem, rungs, random), ILeapingAlgorithm;
