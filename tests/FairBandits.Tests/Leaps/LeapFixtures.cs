namespace FairBandits.Tests.Leaps;

public enum LeapFlaw
{
    None,
    LooksOnlyAtTheEnd,
    ForgetsFailures,
}

[Component(
    "race",
    "Plays arm i in proportion to i, until the successes of one arm lead its failures by enough; then that arm.")]
public sealed record RaceOptions : AlgorithmOptions
{
    [Parameter("That lead.")]
    public int Lead { get; init; } = 40;

    [Parameter("What it gets wrong in leaps.")]
    public LeapFlaw Flaw { get; init; }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Race(problem.Arms, Lead, Flaw);

    private sealed class Race(int arms, int goal, LeapFlaw flaw) : ILeapingAlgorithm
    {
        private readonly double[] weights =
            [.. Enumerable.Range(1, arms).Select(arm => 2.0 * arm / (arms * (arms + 1)))];
        private readonly double[] leads = new double[arms];
        private int? winner;

        public void Decide(Contexts contexts, Distribution distribution)
        {
            if (winner is { } arm)
                distribution.SetArm(arm);
            else
                distribution.SetProbabilities(weights);
        }

        public void Learn(Contexts contexts, int arm, double reward)
        {
            if ((leads[arm] += 2 * reward - 1) >= goal)
                winner ??= arm;
        }

        public bool CanLeap(Leap leap) => winner is not null || Enumerable.Range(0, arms).All(arm =>
            leads[arm] + leap.Successes(arm) - (flaw == LeapFlaw.LooksOnlyAtTheEnd ? leap.Failures(arm) : 0) < goal);

        public void Learn(Leap leap)
        {
            foreach (int arm in leap.Arms)
                leads[arm] += leap.Successes(arm) - (flaw == LeapFlaw.ForgetsFailures ? 0 : leap.Failures(arm));
        }
    }
}

[Component("sticky-coins", "Two fair coins that promise independence, and may repeat their last reward.")]
public sealed record StickyCoinsOptions : EnvironmentOptions
{
    [Parameter("The chance of a repeat.")]
    public double Stickiness { get; init; }

    public override World Prepare(Assessment assessment) =>
        new(2, new ConstantClass(), RewardModel.Bernoulli, _ => new StickyCoins(Stickiness));

    private sealed class StickyCoins(double stickiness) : ILeapingEnvironment
    {
        private readonly double[] last = new double[2];

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            means.Fill(0.5);
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) =>
            random.NextDouble() < stickiness ? last[arm] : last[arm] = random.NextBernoulli(mean);
    }
}

[Component("careless-count", "Counts rounds, but a leap as one.")]
public sealed record CarelessCountOptions : MetricOptions
{
    public override IMetric Create(Problem problem) => new CarelessCount();

    private sealed class CarelessCount : ILeapingMetric
    {
        public double? Value { get; private set; } = 0;

        public void Observe(Tick tick) => Value++;

        public void Observe(Leap leap, ReadOnlySpan<double> means) => Value++;
    }
}
