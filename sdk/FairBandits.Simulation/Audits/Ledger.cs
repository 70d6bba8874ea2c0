namespace FairBandits.Simulation;

/// <summary>
/// A run's regret and unfairness. A verdict stands until the next replaces it and is then multiplied by the rounds that
/// it stood, so quiet rounds cost nothing.
/// </summary>
internal sealed class Ledger(int arms)
{
    private readonly int[] passedOver = new int[arms];
    private readonly long[] passedOverRounds = new long[arms];
    private int passedOverCount;
    // If set, the standing verdict is that of these ranks, and lists no arms.
    private RankedArms? standingRanks;
    private RankedArms? ranks;
    private long since = 1;
    private double settledRegret;
    private bool hasUnequalTie;

    public double RegretPerRound { get; set; }

    public bool IsUnfair => passedOverCount > 0 || standingRanks is not null;

    /// <summary>The arms to which, in the standing verdict, some arm that is no better is preferred.</summary>
    public ReadOnlySpan<int> PassedOver => standingRanks?.PassedOver() ?? passedOver.AsSpan(0, passedOverCount);

    public long? FirstUnfairRound { get; private set; }

    /// <summary>This count and the next two are up to date once the standing verdict is settled.</summary>
    public long UnfairRounds { get; private set; }

    public long UnequalTieRounds { get; private set; }

    public long[] PassedOverRounds
    {
        get
        {
            ranks?.MoveRoundsTo(passedOverRounds);
            return passedOverRounds;
        }
    }

    public double RegretThrough(long round) => settledRegret + RegretPerRound * (round + 1 - since);

    /// <summary>Books the standing verdict for all rounds before this one, and opens a clean one.</summary>
    public void Settle(long round)
    {
        long rounds = round - since;
        settledRegret += RegretPerRound * rounds;
        (since, RegretPerRound) = (round, 0);
        if (!IsUnfair)
            return;

        UnfairRounds += rounds;
        UnequalTieRounds += hasUnequalTie ? rounds : 0;
        standingRanks?.Book(rounds);
        foreach (int arm in passedOver.AsSpan(0, passedOverCount))
            passedOverRounds[arm] += rounds;
        (passedOverCount, hasUnequalTie, standingRanks) = (0, false, null);
    }

    /// <summary>Ranks the arms by means that have stopped moving.</summary>
    public void Rank(ReadOnlySpan<double> means)
    {
        ranks ??= new RankedArms(arms);
        ranks.MoveRoundsTo(passedOverRounds);
        ranks.Sort(means);
    }

    /// <summary>Enters the verdict on uniform play of these arms, by the means last ranked.</summary>
    public void JudgeByRank(ReadOnlySpan<int> played)
    {
        if (!ranks!.PassesOver(played, out hasUnequalTie))
            return;
        standingRanks = ranks;
        FirstUnfairRound ??= since;
    }

    public void PassOver(int arm, bool forAnEqual)
    {
        passedOver[passedOverCount++] = arm;
        hasUnequalTie |= forAnEqual;
        FirstUnfairRound ??= since;
    }
}
