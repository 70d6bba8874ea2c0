namespace FairBandits.Baselines;

[Component("ucb1", "UCB1: plays the highest mean + √(2 ln t / n), unpulled arms first. Not fair.")]
public sealed record Ucb1Options : AlgorithmOptions
{
    public override WorldFeatures Serves => Scoring.Worlds;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!problem.Rewards.IsBounded)
            assessment.Derive("bonus_scale", BonusScale(problem));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        problem.MayChangeDigits ? new LeapingUcb(problem) : new Ucb(problem, window: long.MaxValue);

    // The published bonus is for σ = ½.
    internal static double BonusScale(Problem problem) => problem.Rewards.IsBounded ? 1 : 2 * problem.Rewards.Scale;
}

/// <summary>
/// UCB1 (Auer, Cesa-Bianchi and Fischer, 2002) on the rewards that arrived in the last w rounds: it plays the highest
/// mean + √(2 ln min(t, w) / n), with t the round being decided.
/// </summary>
internal class Ucb(Problem problem, long window) : RoundCountingAlgorithm(problem)
{
    public const long BytesPerReward = 24;

    // Early rounds are ranked most often, and each ranking would wait for a logarithm and a root.
    private static readonly double[] EarlyBonuses = [.. Enumerable.Range(0, 1 << 15).Select(time => Bonus(time))];

    private readonly double scale = Ucb1Options.BonusScale(problem);
    private readonly Queue<(long Round, int Arm, double Reward)>? remembered =
        window < problem.Horizon ? new((int)(window + 1) * problem.MostRewards()) : null;
    private protected UcbRanking ranking = new(problem);

    public sealed override void Decide(Contexts contexts, Distribution distribution)
    {
        if (ranking.Holds(Round) || Rank(distribution))
            ranking.Play(distribution);
    }

    protected sealed override void Record(Contexts contexts, int arm, double reward)
    {
        ranking.Count(arm, +1, reward);
        remembered?.Enqueue((Round, arm, reward));
    }

    protected sealed override void BeginRound()
    {
        while (remembered is not null && remembered.TryPeek(out var oldest) && oldest.Round < Round - window)
        {
            remembered.Dequeue();
            ranking.Count(oldest.Arm, -1, -oldest.Reward);
        }
    }

    private protected double BonusIn(long round)
    {
        long time = Math.Min(round, window);
        return scale * (time < EarlyBonuses.Length ? EarlyBonuses[time] : Bonus(time));
    }

    private bool Rank(Distribution distribution)
    {
        double bonus = BonusIn(Round);
        return ranking.Rank(Round, bonus, slope: Round < window ? scale * scale / (Round * bonus) : 0, distribution);
    }

    private static double Bonus(double time) => Math.Sqrt(2 * Math.Log(time));
}
