using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that contexts come from one fixed distribution. The labelled ones then approach an optimal design, for which
// d/w labels bring every leverage under w (Kiefer and Wolfowitz), and it allows three times that. Contexts that grow
// slowly cost a further logarithmic factor. Its predictions are sound: only its bound is wrong.
[Component("blind-h", "Learns a linear function by ridge regression, with a bound from optimal design.")]
public sealed record BlindHOptions : LearnerOptions
{
    public override double Bound(Problem problem) => RidgeLearner.LargestCount(labels =>
        3 * problem.Dimension / RidgeLearner.LeastLeverage(problem, Epsilon, Delta, labels));

    public override void Assess(Problem problem, Assessment assessment)
    {
        problem.RequireLinear();
        this.RequireInexact();
    }

    public override ILearner Create(Problem problem, RandomStream random) => new RidgeLearner(problem, Epsilon, Delta);
}
