namespace FairBandits.Sdk;

/// <summary>The totals of consecutive rounds in which one distribution is played, with rewards of 0 or 1.</summary>
public abstract class Leap
{
    private protected Leap(int arms) => Counts = new long[2 * arms];

    /// <summary>The number of rounds before it.</summary>
    public long Start { get; private protected set; }

    /// <summary>The number of rounds in it.</summary>
    public long Rounds { get; private protected set; }

    /// <summary>The arms whose probability is not zero, in rising order.</summary>
    public ReadOnlySpan<int> Arms => Support;

    /// <summary>The count of an arm's reward is at 2·arm + reward.</summary>
    private protected long[] Counts { get; }

    private protected int[] Support { get; set; } = [];

    /// <summary>How often an arm is pulled.</summary>
    public long Pulls(int arm) => Failures(arm) + Successes(arm);

    /// <summary>How many of an arm's rewards are 0.</summary>
    public long Failures(int arm) => Counts[2 * arm];

    /// <summary>How many of an arm's rewards are 1.</summary>
    public long Successes(int arm) => Counts[2 * arm + 1];

    /// <summary>
    /// The round of the run in which an arm is last pulled in this leap, or 0 if it is not. The first call costs as
    /// much as many leaps, so put it off until the answer is needed.
    /// </summary>
    public abstract long LastRound(int arm);
}
