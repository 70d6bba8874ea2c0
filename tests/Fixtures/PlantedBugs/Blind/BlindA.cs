using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes normal noise, for which Student's interval is exact. A skewed reward can hide its rare value from the first
// sample, whose variance is then far too small.
[Component("blind-a", "Chains Student intervals, which adapt to each arm's noise.")]
public sealed record BlindAOptions : FairAlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<ConstantClass>("fixed means");

    public override IAlgorithm Create(Problem problem, RandomStream random)
    {
        const int leastSample = 30;
        double logOdds = Math.Log(2.0 * problem.Arms * problem.Horizon / Delta);
        return new MeanIntervals(problem, tally =>
        {
            if (tally.Count < leastSample)
                return (0, double.PositiveInfinity);

            // P(|t| > q) ≤ 2(1 + q²/ν)^(−ν/2), with ν degrees of freedom.
            double freedom = tally.Count - 1;
            double squaredQuantile = freedom * (Math.Exp(2 * logOdds / freedom) - 1);
            return (tally.Mean, Math.Sqrt(squaredQuantile * tally.Variance / tally.Count) + Hoeffding.Rounding);
        });
    }
}
