namespace FairBandits.Simulation;

/// <summary>
/// Judges uniform play on m arms in O(m), while means stand still. The arms passed over are all from the rank of the
/// worst one played upwards, less those played, so their rounds are booked on that rank and spread out later.
/// </summary>
internal sealed class RankedArms(int arms)
{
    private readonly double[] sortedMeans = new double[arms];
    private readonly int[] byMean = new int[arms], played = new int[arms];
    // Equal arms share the lowest of their ranks.
    private readonly int[] rankOf = new int[arms], unplayedAtRank = new int[arms];
    private readonly long[] roundsFromRank = new long[arms], roundsPlayed = new long[arms];
    private int playedCount, lowestRank;

    public void Sort(ReadOnlySpan<double> means)
    {
        for (int arm = 0; arm < byMean.Length; arm++)
            (sortedMeans[arm], byMean[arm], unplayedAtRank[arm]) = (means[arm], arm, 0);
        Array.Sort(sortedMeans, byMean);
        for (int place = 0, rank = 0; place < byMean.Length; place++)
        {
            rank = sortedMeans[place] == sortedMeans[rank] ? rank : place;
            rankOf[byMean[place]] = rank;
            unplayedAtRank[rank]++;
        }
    }

    /// <summary>Whether some arm that is not among these is as good as one that is.</summary>
    public bool PassesOver(ReadOnlySpan<int> support, out bool anEqual)
    {
        (playedCount, lowestRank, anEqual) = (0, byMean.Length, false);
        foreach (int arm in support)
        {
            played[playedCount++] = arm;
            lowestRank = Math.Min(lowestRank, rankOf[arm]);
            unplayedAtRank[rankOf[arm]]--;
        }

        foreach (int arm in support)
            anEqual |= unplayedAtRank[rankOf[arm]] > 0;
        foreach (int arm in support)
            unplayedAtRank[rankOf[arm]]++;
        return byMean.Length - lowestRank > support.Length;
    }

    public int[] PassedOver() => [.. byMean[lowestRank..].Except(played[..playedCount]).Order()];

    public void Book(long rounds)
    {
        roundsFromRank[lowestRank] += rounds;
        foreach (int arm in played.AsSpan(0, playedCount))
            roundsPlayed[arm] += rounds;
    }

    /// <summary>Adds to each arm the rounds in which it was passed over, and forgets them.</summary>
    public void MoveRoundsTo(long[] passedOverRounds)
    {
        long rounds = 0;
        for (int rank = 0; rank < byMean.Length; rank++)
        {
            rounds += roundsFromRank[rank];
            passedOverRounds[byMean[rank]] += rounds - roundsPlayed[byMean[rank]];
        }

        Array.Clear(roundsFromRank);
        Array.Clear(roundsPlayed);
    }
}
