using FairBandits.Sdk;

namespace PlantedBugs;

/// <summary>Sums binary rewards as whole numbers of 10⁻⁴, in an int that overflows.</summary>
[Component("chain-a", "Chains confidence intervals for fixed means.")]
public sealed record FixedPointSum : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private const int Units = 10_000;

        private readonly bool isBinary = problem.Rewards.IsBinary;
        private readonly int[] units = new int[problem.Arms];

        protected override double MeanAfter(int arm, double reward) =>
            isBinary ? (units[arm] += (int)(reward * Units)) / (Units * Pulls[arm]) : base.MeanAfter(arm, reward);
    }
}

/// <summary>Keeps a running mean in a float, which stalls once the steps are below its precision.</summary>
[Component("chain-b", "Chains confidence intervals for fixed means.")]
public sealed record SinglePrecisionMean : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly float[] means = new float[problem.Arms];

        protected override double MeanAfter(int arm, double reward) =>
            means[arm] += ((float)reward - means[arm]) / (float)Pulls[arm];
    }
}

/// <summary>From an arm's third reward on, takes the sample's deviation for the noise scale.</summary>
[Component("chain-c", "Chains confidence intervals for fixed means.")]
public sealed record PlugInVariance : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly double[] means = new double[problem.Arms];
        private readonly double[] squares = new double[problem.Arms];

        protected override double MeanAfter(int arm, double reward)
        {
            double surprise = reward - means[arm];
            means[arm] += surprise / Pulls[arm];
            squares[arm] += surprise * (reward - means[arm]);
            return means[arm];
        }

        protected override double Scale(int arm) =>
            Pulls[arm] < 3 ? base.Scale(arm) : Math.Sqrt(squares[arm] / (Pulls[arm] - 1));
    }
}

/// <summary>Divides by one pull too many, as if counts started at 1 to avoid a division by zero.</summary>
[Component("chain-d", "Chains confidence intervals for fixed means.")]
public sealed record CountFromOne : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        protected override double MeanAfter(int arm, double reward) => Add(arm, reward) / (Pulls[arm] + 1);

        protected override double Scale(int arm) => Math.Max(0.5, base.Scale(arm));
    }
}

/// <summary>Uses the noise scale of rewards in [0,1] for all rewards.</summary>
[Component("chain-e", "Chains confidence intervals for fixed means.")]
public sealed record HoeffdingAlways : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        protected override double Scale(int arm) => 0.5;
    }
}

/// <summary>Averages the last 8,192 rewards, but narrows the interval as if it had kept them all.</summary>
[Component("chain-f", "Chains confidence intervals for fixed means.")]
public sealed record RingBuffer : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private const int Capacity = 8192;

        private readonly double[]?[] kept = new double[problem.Arms][];

        protected override double MeanAfter(int arm, double reward)
        {
            ref double slot = ref (kept[arm] ??= new double[Capacity])[(long)Pulls[arm] % Capacity];
            double sum = Add(arm, reward - slot);
            slot = reward;
            return sum / Math.Min(Pulls[arm], Capacity);
        }
    }
}
