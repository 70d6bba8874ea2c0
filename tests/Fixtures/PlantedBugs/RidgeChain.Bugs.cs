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
