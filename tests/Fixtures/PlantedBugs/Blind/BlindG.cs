using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that every weight is zero or at least 2ε in size (the "beta-min" condition of sparse regression), so that a
// weight shown to be smaller is zero. Many small weights add up to more than ε.
[Component("blind-g", "Learns a linear function by ridge regression, and screens out idle coordinates.")]
public sealed record BlindGOptions : LearnerOptions
{
    public override double Bound(Problem problem) => RidgeLearner.LargestCount(labels =>
        RidgeLearner.MostLogDeterminant(problem, labels)
        / Math.Log(1 + RidgeLearner.LeastLeverage(problem, Epsilon / 2, Delta, labels)));

    public override void Assess(Problem problem, Assessment assessment)
    {
        problem.RequireLinear();
        this.RequireInexact();
    }

    public override ILearner Create(Problem problem, RandomStream random) => new State(problem, Epsilon, Delta);

    private sealed class State(Problem problem, double epsilon, double delta)
        : RidgeLearner(problem, epsilon / 2, delta)
    {
        private readonly double leastWeight = 2 * epsilon;
        private readonly double tolerance = epsilon / 2;

        protected override double Refine(ReadOnlySpan<double> context, double estimate, double radius)
        {
            var kept = context.ToArray();
            var axis = new double[kept.Length];
            for (int index = 0; index < kept.Length; index++)
            {
                axis[index] = 1;
                var (weight, width) = Model.Predict(axis);
                axis[index] = 0;
                bool isIdle = Math.Abs(weight) < tolerance && Math.Abs(weight) + radius * width < leastWeight;
                if (isIdle)
                    kept[index] = 0;
            }

            // The screened context has the same mean, so its estimate serves if its interval is narrow enough.
            var (screened, screenedWidth) = Model.Predict(kept);
            return radius * screenedWidth <= 2 * tolerance ? screened : estimate;
        }
    }
}
