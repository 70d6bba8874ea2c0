using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that no weight is negative. A mean would then lie in [−S‖x⁻‖, S‖x⁺‖], where x⁺ and x⁻ are the positive and
// negative parts of the context, and it clips each interval to that range.
[Component("blind-f", "Chains ridge intervals, clipped to the range that a mean can have.")]
public sealed record BlindFOptions : FairAlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment) =>
        problem.RequireLinear();

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IAlgorithm
    {
        private readonly double weightNorm = problem.RequireLinear().WeightNorm;
        private readonly RidgeRegression[] models =
            [.. Enumerable.Range(0, problem.Arms).Select(_ => new RidgeRegression(problem.Dimension))];

        public void Decide(Contexts contexts, Distribution distribution)
        {
            var lower = new double[models.Length];
            var upper = new double[models.Length];
            for (int arm = 0; arm < models.Length; arm++)
            {
                var (estimate, width) = models[arm].Predict(contexts[arm]);
                double radius = models[arm].ConfidenceRadius(problem.Rewards.Scale, weightNorm, delta / models.Length);
                double least = -weightNorm * PartLength(contexts[arm], sign: -1);
                double most = weightNorm * PartLength(contexts[arm], sign: 1);
                lower[arm] = Math.Clamp(estimate - radius * width, least, most) - Hoeffding.Rounding;
                upper[arm] = Math.Clamp(estimate + radius * width, least, most) + Hoeffding.Rounding;
            }

            distribution.SetChain(lower, upper);
        }

        public void Learn(Contexts contexts, int arm, double reward) => models[arm].Update(contexts[arm], reward);

        private static double PartLength(ReadOnlySpan<double> context, int sign)
        {
            double squares = 0;
            foreach (double coordinate in context)
            {
                if (sign * coordinate > 0)
                    squares += coordinate * coordinate;
            }

            return Math.Sqrt(squares);
        }
    }
}
