using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that unbounded means lie within 30σ of zero, which is three standard deviations of its vague prior. Far from
// zero, the pull of the prior outweighs the width, and it is weaker for the arm with more rewards.
[Component("blind-c", "Chains normal-mixture confidence sequences under a vague prior.")]
public sealed record BlindCOptions : FairAlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<ConstantClass>("fixed means");

    public override IAlgorithm Create(Problem problem, RandomStream random)
    {
        const double priorWeight = 0.01;
        double scale = problem.Rewards.Scale;
        double largestMean = problem.Rewards.IsBounded ? 1 : 3 * scale / Math.Sqrt(priorWeight);
        double logOdds = Math.Log(problem.Arms / Delta);
        return new MeanIntervals(problem, tally =>
        {
            double weight = tally.Count + priorWeight;
            double noise = scale * Math.Sqrt((Math.Log(weight / priorWeight) + 2 * logOdds) / weight);
            double bias = priorWeight * largestMean / weight;
            return (tally.Mean * tally.Count / weight, noise + bias + Hoeffding.Rounding);
        });
    }
}
