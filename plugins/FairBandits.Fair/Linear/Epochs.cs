namespace FairBandits.Fair.Linear;

/// <summary>
/// The counts of rewards at which the rule is renewed. They are fixed before the run, as the proof requires.
/// </summary>
internal static class Epochs
{
    private const int RewardsPerWeight = 4;
    private const double Growth = 0.15;

    /// <summary>The end of each epoch. The last lies at or past the last reward, and is never acted on.</summary>
    public static long[] Ends(Problem problem)
    {
        long shortest = (long)RewardsPerWeight * problem.Arms * problem.Dimension;
        int mostRewards = problem.RevealsAllRewards || problem.AcceptanceCost is not null ? problem.Arms : problem.Places;
        List<long> ends = [shortest];
        while (ends[^1] < problem.Horizon * mostRewards)
            ends.Add(ends[^1] + Math.Max(shortest, (long)(Growth * ends[^1])));
        return [.. ends];
    }
}
