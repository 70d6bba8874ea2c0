namespace FairBandits.Baselines;

[Component("sliding-ucb", "UCB1 over the rewards of the latest rounds only, for means that change. Not fair.")]
public sealed record SlidingUcbOptions : AlgorithmOptions
{
    [Parameter("The rounds that it remembers.", Min = 1, Max = Limits.Rounds)]
    public long Window { get; init; } = 1000;

    public override WorldFeatures Serves => WorldFeatures.All;

    public override void Assess(Problem problem, Assessment assessment) =>
        Limits.RequireRoom(SlidingUcb.Bytes(problem, Window));

    public override IAlgorithm Create(Problem problem, RandomStream random) => new SlidingUcb(problem, Window);
}

/// <summary>
/// UCB1 on the rewards that arrived in the last w rounds, with min(t, w) in place of t.
/// With a window of the whole horizon it is UCB1 for worlds in which a round is not one reward.
/// </summary>
internal sealed class SlidingUcb(Problem problem, long window) : IAlgorithm, IRoundAware
{
    private const int BytesPerReward = 24;
    private const int RoundsAhead = 64;

    private readonly double bonusScale = Ucb1Options.BonusScale(problem);
    private readonly bool isPlain = problem.IsPlain, forgets = window < problem.Horizon;
    private readonly Queue<(long Round, int Arm, double Reward)> remembered =
        new((int)(Bytes(problem, window) / BytesPerReward));
    private readonly double[] pulls = new double[problem.Arms], sums = new double[problem.Arms];
    private readonly double[] means = [.. Enumerable.Repeat(double.PositiveInfinity, problem.Arms)];
    private readonly double[] weights = new double[problem.Arms], indices = new double[problem.Arms];
    private readonly ArmSet leaders = new(problem.Arms);
    private long round = 1, leadHoldsThrough;
    private double rankedBonus, rivalCeiling;

    public static double Bytes(Problem problem, long window) =>
        window < problem.Horizon ? (window + 1.0) * problem.Places * BytesPerReward : 0;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        if (round <= leadHoldsThrough)
        {
            distribution.SetUniform(leaders);
            return;
        }

        double bonus = rankedBonus = BonusAt(round);
        for (int arm = 0; arm < indices.Length; arm++)
            indices[arm] = Index(arm, bonus);
        distribution.SetBest(indices);
        if (!problem.HasAbsentArms && distribution.Support.Length == problem.Places)
            LookAhead(distribution.Support);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        Count(arm, +1, reward);
        if (forgets)
            remembered.Enqueue((round, arm, reward));
        if (isPlain)
            EndRound([]);
    }

    public void EndRound(ReadOnlySpan<int> pulled)
    {
        round++;
        while (remembered.TryPeek(out var oldest) && oldest.Round < round - window)
        {
            remembered.Dequeue();
            Count(oldest.Arm, -1, -oldest.Reward);
        }
    }

    private double BonusAt(long time) => bonusScale * Math.Sqrt(2 * Math.Log(Math.Min(time, window)));

    private double Index(int arm, double bonus) => means[arm] + bonus * weights[arm];

    // The bonus only grows, so leaders that stay above what any rival can soon reach need no new ranking.
    private void LookAhead(ReadOnlySpan<int> chosen)
    {
        double lowestLeader = double.PositiveInfinity, laterBonus = BonusAt(round + RoundsAhead);
        foreach (int arm in chosen)
            lowestLeader = double.MinNative(lowestLeader, indices[arm]);
        rivalCeiling = double.NegativeInfinity;
        for (int arm = 0; arm < indices.Length; arm++)
        {
            if (indices[arm] < lowestLeader)
                rivalCeiling = double.MaxNative(rivalCeiling, Index(arm, laterBonus));
        }

        if (lowestLeader <= rivalCeiling)
            return;
        leaders.Set(chosen);
        leadHoldsThrough = round + RoundsAhead;
    }

    private void Count(int arm, int change, double reward)
    {
        bool isUnpulled = (pulls[arm] += change) == 0;
        sums[arm] = isUnpulled ? 0 : sums[arm] + reward;
        means[arm] = isUnpulled ? double.PositiveInfinity : sums[arm] / pulls[arm];
        weights[arm] = isUnpulled ? 0 : 1 / Math.Sqrt(pulls[arm]);
        bool staysLeader = indices[arm] > rivalCeiling && Index(arm, rankedBonus) > rivalCeiling;
        if (!staysLeader)
            leadHoldsThrough = 0;
    }
}
