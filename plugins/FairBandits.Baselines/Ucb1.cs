using System.Runtime.CompilerServices;

namespace FairBandits.Baselines;

[Component("ucb1", "UCB1: plays the highest mean + √(2 ln t / n), unpulled arms first. Not fair.")]
public sealed record Ucb1Options : AlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!problem.Rewards.IsBounded)
            assessment.Derive("bonus_scale", BonusScale(problem));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        problem.IsPlain ? new Ucb1(problem.Arms, BonusScale(problem)) : new SlidingUcb(problem, problem.Horizon);

    // The published bonus is for σ = ½.
    internal static double BonusScale(Problem problem) => problem.Rewards.IsBounded ? 1 : 2 * problem.Rewards.Scale;
}

/// <summary>
/// UCB1 (Auer, Cesa-Bianchi and Fischer, 2002), with t the round being decided. After ranking all arms it notes the
/// highest index among the leader's rivals and how fast that can rise. While the leader stays above this ceiling, the
/// ranking need not be repeated.
/// </summary>
internal sealed class Ucb1(int arms, double bonusScale) : IAlgorithm
{
    private const double RoundingMargin = 1e-12;
    private const int Tie = -1;

    // Early rounds are ranked most often, and each ranking would wait for a logarithm and a root.
    private static readonly double[] EarlyBonuses = [.. Enumerable.Range(0, 1 << 15).Select(round => Bonus(round))];

    private readonly double[] pulls = new double[arms], sums = new double[arms];
    private readonly IndexTable indices = new(arms);
    private readonly int[] tied = new int[arms];
    private readonly ArmSet best = new(arms);
    private int leader = Tie;
    private double round = 1, rankedRound;
    private double rivalCeiling, risePerRound, squaredBonusFloor;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        if (leader == Tie)
            distribution.SetUniform(best);
        else
            distribution.SetArm(leader);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        double count = ++pulls[arm], sum = sums[arm] += reward;
        double ceiling = rivalCeiling + risePerRound * (++round - rankedRound);

        // The leader's index exceeds the ceiling if n·ceiling − sum < bonus·√n; d·|d| squares it and keeps its sign.
        double deficit = ceiling * count - sum;
        if (arm != leader || !(deficit * Math.Abs(deficit) < squaredBonusFloor * count))
            Rank(arm);
    }

    private static double Bonus(double round) => Math.Sqrt(2 * Math.Log(round));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Rank(int pulled)
    {
        Refresh(pulled);
        if (leader != Tie && leader != pulled)
            Refresh(leader);

        double bonus = bonusScale * (round < EarlyBonuses.Length ? EarlyBonuses[(int)round] : Bonus(round));
        var (highest, runnerUp, largestWeight) = indices.Survey(bonus);
        int count = indices.Find(highest, bonus, tied);
        leader = count == 1 ? tied[0] : Tie;
        if (leader == Tie)
            best.Set(tied.AsSpan(0, count));

        rankedRound = round;
        rivalCeiling = runnerUp + RoundingMargin * (1 + Math.Abs(runnerUp));
        // The bonus is concave in the round, so it stays under its tangent.
        risePerRound = largestWeight * bonusScale * bonusScale / (round * bonus);
        squaredBonusFloor = bonus * bonus * (1 - RoundingMargin);
    }

    private void Refresh(int arm)
    {
        if (pulls[arm] > 0)
            indices.Set(arm, sums[arm] / pulls[arm], 1 / Math.Sqrt(pulls[arm]));
    }
}
