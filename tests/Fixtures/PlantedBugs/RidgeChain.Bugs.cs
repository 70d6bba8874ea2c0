using FairBandits.Sdk;

namespace PlantedBugs;

/// <summary>Takes ‖θ‖ ≤ 1 for granted.</summary>
[Component("ridge-a", "Chains the intervals of ridge regressions.")]
public sealed record UnitWeightNorm : RidgeChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : RidgeChain(problem, delta)
    {
        protected override double WeightNorm => 1;
    }
}

/// <summary>Leaves out ln det V, as if only one context were ever asked about.</summary>
[Component("ridge-b", "Chains the intervals of ridge regressions.")]
public sealed record NoUnionOverDirections : RidgeChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : RidgeChain(problem, delta)
    {
        protected override double Radius(RidgeRegression model) =>
            Scale * Math.Sqrt(-2 * Math.Log(DeltaOfOneArm)) + WeightNorm;
    }
}

/// <summary>Learns a reward at the contexts of the latest decision, not of its own round.</summary>
[Component("ridge-c", "Chains the intervals of ridge regressions.")]
public sealed record StaleContexts : RidgeChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : RidgeChain(problem, delta)
    {
        private Contexts? latest;

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            latest = contexts;
            base.Decide(contexts, distribution);
        }

        public override void Learn(Contexts contexts, int arm, double reward) =>
            base.Learn(latest ?? contexts, arm, reward);
    }
}

/// <summary>Refits an arm's weights only when its pulls have grown by a tenth, but narrows at every pull.</summary>
[Component("ridge-d", "Chains the intervals of ridge regressions.")]
public sealed record LazyRefit : RidgeChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : RidgeChainByParts(problem, delta)
    {
        private readonly double[][] weights =
            [.. Enumerable.Range(0, problem.Arms).Select(_ => new double[problem.Dimension])];
        private readonly long[] pulls = new long[problem.Arms];
        private readonly long[] nextFit = new long[problem.Arms];

        public override void Learn(Contexts contexts, int arm, double reward)
        {
            base.Learn(contexts, arm, reward);
            if (++pulls[arm] < nextFit[arm])
                return;
            nextFit[arm] = pulls[arm] + pulls[arm] / 10;
            for (int axis = 0; axis < weights[arm].Length; axis++)
                weights[arm][axis] = Models[arm].Weight(axis);
        }

        protected override (double Estimate, double Width) Predict(int arm, ReadOnlySpan<double> context) =>
            (VectorMath.Dot(weights[arm], context), base.Predict(arm, context).Width);
    }
}

/// <summary>Takes the width from the diagonal of V alone, as if the coordinates were uncorrelated.</summary>
[Component("ridge-e", "Chains the intervals of ridge regressions.")]
public sealed record DiagonalWidth : RidgeChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : RidgeChainByParts(problem, delta)
    {
        private readonly double[,] squares = new double[problem.Arms, problem.Dimension];

        public override void Learn(Contexts contexts, int arm, double reward)
        {
            base.Learn(contexts, arm, reward);
            var context = contexts[arm];
            for (int axis = 0; axis < context.Length; axis++)
                squares[arm, axis] += context[axis] * context[axis];
        }

        protected override (double Estimate, double Width) Predict(int arm, ReadOnlySpan<double> context)
        {
            double sum = 0;
            for (int axis = 0; axis < context.Length; axis++)
                sum += context[axis] * context[axis] / (1 + squares[arm, axis]);
            return (base.Predict(arm, context).Estimate, Math.Sqrt(sum));
        }
    }
}

/// <summary>The rule of ridge-sound, with each arm's prediction open to change.</summary>
internal abstract class RidgeChainByParts(Problem problem, double delta) : RidgeChain(problem, delta)
{
    private readonly double[] lower = new double[problem.Arms];
    private readonly double[] upper = new double[problem.Arms];

    protected RidgeRegression[] Models { get; } =
        [.. Enumerable.Range(0, problem.Arms).Select(_ => new RidgeRegression(problem.Dimension))];

    public override void Decide(Contexts contexts, Distribution distribution)
    {
        foreach (int arm in contexts.Present)
        {
            var (estimate, width) = Predict(arm, contexts[arm]);
            double halfWidth = Radius(Models[arm]) * width;
            lower[arm] = estimate - halfWidth;
            upper[arm] = estimate + halfWidth;
        }

        distribution.SetChain(lower, upper);
    }

    public override void Learn(Contexts contexts, int arm, double reward) => Models[arm].Update(contexts[arm], reward);

    protected virtual (double Estimate, double Width) Predict(int arm, ReadOnlySpan<double> context) =>
        Models[arm].Predict(context);
}
