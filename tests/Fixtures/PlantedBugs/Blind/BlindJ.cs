using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that the m best arms of a cohort become sure of their places in the order of their means, as they would if
// they were far apart. Of two close arms, either may be first, and its chance is then 1 while the other's is less.
[Component("blind-j", "Top-m racing: an arm that is surely among the m best gets a place; the rest are chained.")]
public sealed record BlindJOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.Cohorts | WorldFeatures.Delays;

    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<ConstantClass>("fixed means");

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : MeanIntervals(problem, new Hoeffding(problem, delta))
    {
        public override void Decide(Contexts contexts, Distribution distribution)
        {
            double[] lower = [.. Lower], upper = [.. Upper];
            for (int arm = 0; arm < lower.Length; arm++)
            {
                int contenders = 0;
                foreach (double end in Upper)
                {
                    if (end >= Lower[arm])
                        contenders++;
                }

                if (contenders <= contexts.Places)
                    lower[arm] = upper[arm] = double.MaxValue;
            }

            distribution.SetChain(lower, upper);
        }
    }
}
