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

/// <summary>Squares the pulls in an int, so two terms nearly cancel while only one arm is past 46,340.</summary>
[Component("tiers-d", "Ranks arms in tiers by pairwise tests.")]
public sealed record SquaredPullsOverflow : TiersOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, this);

    private sealed class State(Problem problem, TiersOptions options) : Tiers(problem, options)
    {
        private const double Rho = 10;

        protected override double SquaredThreshold(double first, double second) =>
            (Variance((int)first) + Variance((int)second))
            * (2 * Evidence + Math.Log((1 + first / Rho) * (1 + second / Rho)));

        private static double Variance(int pulls) => (pulls + Rho) / (pulls * pulls);
    }
}

/// <summary>Credits the tolerance in units of 2σ, which are those of the rewards only if σ = ½.</summary>
[Component("tiers-e", "Ranks arms in tiers by pairwise tests.")]
public sealed record StandardisedTolerance : TiersOptions
{
    public StandardisedTolerance() => Tolerance = 0.1;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, this);

    private sealed class State(Problem problem, TiersOptions options) : Tiers(problem, options)
    {
        private readonly double unit = 2 * problem.Rewards.Scale;

        protected override double Credit => unit * base.Credit;
    }
}
