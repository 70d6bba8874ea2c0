using FairBandits.Sdk;

namespace PlantedBugs;

[Component("tiers-sound", "Ranks arms in tiers by pairwise tests.")]
public record TiersOptions : FairAlgorithmOptions
{
    [Parameter("Above 0, the claim is the notion \"merit\" at this tolerance.", Min = 0, Max = 1e9)]
    public double Tolerance { get; init; }

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Dimension > 0)
            throw new RefusalException("it ignores contexts.");
        if (Tolerance > 0)
            assessment.Claim(Delta, "merit", ("tolerance", Tolerance));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Tiers(problem, this);
}

/// <summary>
/// Cuts the ranking wherever all above beat all below in the test means-all-pairs of docs/proofs/pairwise-fair.md, and plays
/// an arm of the n-th tier in proportion to 1/n. It ranks afresh whenever the rounds have grown by 2%.
/// </summary>
internal class Tiers(Problem problem, TiersOptions options) : IAlgorithm
{
    private const double Rho = 10;
    private const double RoundingAllowance = 1e-9;

    private readonly double[] pulls = new double[problem.Arms];
    private readonly double[] means = new double[problem.Arms];
    private readonly double[] chances = [.. Enumerable.Repeat(1.0 / problem.Arms, problem.Arms)];
    private readonly double[] keys = new double[problem.Arms];
    private readonly int[] ranking = new int[problem.Arms];
    private long round;
    private long nextRanking;

    protected virtual double Pairs => Math.Max(1, problem.Arms * (problem.Arms - 1.0) / 2);

    protected virtual double Credit => options.Tolerance;

    protected double Evidence => Math.Log(Pairs / options.Delta);

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetProbabilities(chances);

    public void Learn(Contexts contexts, int arm, double reward)
    {
        means[arm] += (reward - means[arm]) / ++pulls[arm];
        if (++round < nextRanking || pulls.Contains(0))
            return;
        nextRanking = round + round / 50;
        Rank();
    }

    /// <summary>In units of σ², for arms with these numbers of pulls.</summary>
    protected virtual double SquaredThreshold(double first, double second) =>
        ((first + Rho) / (first * first) + (second + Rho) / (second * second))
        * (2 * Evidence + Math.Log((1 + first / Rho) * (1 + second / Rho)));

    private void Rank()
    {
        for (int arm = 0; arm < ranking.Length; arm++)
            (ranking[arm], keys[arm]) = (arm, -means[arm]);
        keys.AsSpan().Sort(ranking.AsSpan());

        double total = 0;
        for (int rank = 0, tier = 1, lowestUnbeaten = 0; rank < ranking.Length; rank++)
        {
            total += chances[ranking[rank]] = 1.0 / tier;
            for (int below = Math.Max(rank, lowestUnbeaten) + 1; below < ranking.Length; below++)
                lowestUnbeaten = Beats(ranking[rank], ranking[below]) ? lowestUnbeaten : below;
            if (lowestUnbeaten <= rank)
                tier++;
        }

        foreach (ref double chance in chances.AsSpan())
            chance /= total;
    }

    private bool Beats(int arm, int rival) =>
        means[arm] - means[rival] + Credit - RoundingAllowance * (1 + Math.Abs(means[arm]))
        > problem.Rewards.Scale * Math.Sqrt(SquaredThreshold(pulls[arm], pulls[rival]));
}
