namespace FairBandits.Simulation;

/// <summary>
/// A run's regret and unfairness. A verdict stands until the next replaces it and is then multiplied by the rounds that
/// it stood, so quiet rounds cost nothing.
/// </summary>
internal sealed class Ledger(int arms)
{
    private readonly int[] passedOver = new int[arms];
    private int passedOverCount;
    private long since = 1;
    private double settledRegret;
    private bool hasUnequalTie;

    public double RegretPerRound { get; set; }

    public bool IsUnfair => passedOverCount > 0;

    /// <summary>The arms to which, in the standing verdict, some arm that is no better is preferred.</summary>
    public ReadOnlySpan<int> PassedOver => passedOver.AsSpan(0, passedOverCount);

    public long? FirstUnfairRound { get; private set; }

    /// <summary>This count and the next two are up to date once the standing verdict is settled.</summary>
    public long UnfairRounds { get; private set; }

    public long UnequalTieRounds { get; private set; }

    public long[] PassedOverRounds { get; } = new long[arms];

    public double RegretThrough(long round) => settledRegret + RegretPerRound * (round + 1 - since);

    /// <summary>Books the standing verdict for all rounds before this one, and opens a clean one.</summary>
    public void Settle(long round)
    {
        long rounds = round - since;
        settledRegret += RegretPerRound * rounds;
        (since, RegretPerRound) = (round, 0);
        if (passedOverCount == 0)
            return;

        UnfairRounds += rounds;
        UnequalTieRounds += hasUnequalTie ? rounds : 0;
        foreach (int arm in PassedOver)
            PassedOverRounds[arm] += rounds;
        (passedOverCount, hasUnequalTie) = (0, false);
    }

    public void PassOver(int arm, bool forAnEqual)
    {
        passedOver[passedOverCount++] = arm;
        hasUnequalTie |= forAnEqual;
        FirstUnfairRound ??= since;
    }
}
