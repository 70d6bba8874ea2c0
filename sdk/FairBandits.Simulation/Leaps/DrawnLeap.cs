namespace FairBandits.Simulation;

/// <summary>
/// A leap with a seed that fixes the order of its outcomes. The order is never drawn whole. A long leap is halved by
/// tossing a coin for each outcome, and a short one is shuffled; either way all orders are equally likely.
/// </summary>
internal sealed class DrawnLeap(LeapPool pool) : Leap(pool.Arms)
{
    private ulong seed;
    private long[]? lastRounds;
    private bool knowsLastRounds;

    public long End => Start + Rounds;

    /// <summary>
    /// Whether its order comes from <see cref="Shuffle"/>, and not from <see cref="SplitOffFirstHalf"/>.
    /// </summary>
    public bool IsShort => Rounds <= MostShuffled(Support.Length);

    /// <summary>Changing this changes the numbers that a seed gives.</summary>
    public static int MostShuffled(int arms) => 8 * arms + 32;

    /// <summary>Draws the totals of rounds that follow a distribution.</summary>
    public void Draw(long start, long rounds, HeldDistribution held, double[] means, RandomStream random)
    {
        Reset(held.Support, start, rounds, random.NextUInt64());
        for (int rank = 0; rank < Support.Length; rank++)
        {
            int arm = Support[rank];
            long pulls = random.NextBinomial(rounds, held.ShareAmongRest(rank));
            long successes = random.NextBinomial(pulls, means[arm]);
            Counts[2 * arm] = pulls - successes;
            Counts[2 * arm + 1] = successes;
            rounds -= pulls;
        }
    }

    /// <summary>Returns about the first half of the rounds, and keeps the rest.</summary>
    public DrawnLeap SplitOffFirstHalf()
    {
        var random = pool.StreamOf(seed);
        var first = pool.Rent();
        first.Reset(Support, Start, 0, random.NextUInt64());
        seed = random.NextUInt64();

        long[] kept = Counts, moved = first.Counts;
        long rounds = 0;
        foreach (int arm in Support)
        {
            for (int outcome = 2 * arm; outcome <= 2 * arm + 1; outcome++)
            {
                long heads = moved[outcome] = random.NextHeads(kept[outcome]);
                kept[outcome] -= heads;
                rounds += heads;
            }
        }

        first.Rounds = rounds;
        Start += rounds;
        Rounds -= rounds;
        knowsLastRounds = false;
        return first;
    }

    /// <summary>Writes the outcomes of a short leap in order, each as 2·arm + reward.</summary>
    public void Shuffle(Span<int> outcomes)
    {
        var random = pool.StreamOf(seed);
        int filled = 0;
        foreach (int arm in Support)
        {
            for (int failures = (int)Failures(arm), left = (int)Pulls(arm); left > 0; left--)
            {
                int place = random.NextInt(filled + 1);
                outcomes[filled++] = outcomes[place];
                outcomes[place] = 2 * arm + (left > failures ? 1 : 0);
            }
        }
    }

    public override long LastRound(int arm)
    {
        if (Pulls(arm) == 0)
            return 0;
        lastRounds ??= new long[pool.Arms];
        if (!knowsLastRounds)
        {
            foreach (int member in Support)
                lastRounds[member] = 0;
            Copy().FindLastRounds(lastRounds);
            knowsLastRounds = true;
        }

        return lastRounds[arm];
    }

    /// <summary>Fills in the arms that are still at 0, and gives this leap back to the pool.</summary>
    private void FindLastRounds(long[] found)
    {
        bool hasNews = false;
        foreach (int arm in Support)
            hasNews |= found[arm] == 0 && Pulls(arm) > 0;

        if (hasNews && !IsShort)
        {
            var first = SplitOffFirstHalf();
            FindLastRounds(found);
            first.FindLastRounds(found);
            return;
        }

        if (hasNews)
        {
            var outcomes = pool.Scratch((int)Rounds);
            Shuffle(outcomes);
            for (int index = 0; index < outcomes.Length; index++)
                found[outcomes[index] / 2] = Math.Max(found[outcomes[index] / 2], Start + index + 1);
        }

        pool.Return(this);
    }

    private DrawnLeap Copy()
    {
        var copy = pool.Rent();
        copy.Reset(Support, Start, Rounds, seed);
        foreach (int arm in Support)
            Counts.AsSpan(2 * arm, 2).CopyTo(copy.Counts.AsSpan(2 * arm));
        return copy;
    }

    private void Reset(int[] support, long start, long rounds, ulong newSeed)
    {
        if (support != Support)
        {
            foreach (int arm in Support)
                Counts[2 * arm] = Counts[2 * arm + 1] = 0;
            Support = support;
        }

        Start = start;
        Rounds = rounds;
        seed = newSeed;
        knowsLastRounds = false;
    }
}
