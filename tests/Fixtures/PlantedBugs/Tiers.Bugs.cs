using FairBandits.Sdk;

namespace PlantedBugs;

/// <summary>Repeats a test that is made for one fixed sample size.</summary>
[Component("tiers-a", "Ranks arms in tiers by pairwise tests.")]
public sealed record NoUnionOverTime : TiersOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, this);

    private sealed class State(Problem problem, TiersOptions options) : Tiers(problem, options)
    {
        protected override double SquaredThreshold(double first, double second) =>
            2 * (1 / first + 1 / second) * Evidence;
    }
}

/// <summary>Gives every pair of arms the whole of δ.</summary>
[Component("tiers-b", "Ranks arms in tiers by pairwise tests.")]
public sealed record NoUnionOverPairs : TiersOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, this);

    private sealed class State(Problem problem, TiersOptions options) : Tiers(problem, options)
    {
        protected override double Pairs => 1;
    }
}

/// <summary>Credits the tolerance to both arms of a pair.</summary>
[Component("tiers-c", "Ranks arms in tiers by pairwise tests.", Example = """{ "tolerance": 0.1 }""")]
public sealed record ToleranceTwice : TiersOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, this);

    private sealed class State(Problem problem, TiersOptions options) : Tiers(problem, options)
    {
        protected override double Credit => 2 * base.Credit;
    }
}
