namespace FairBandits.Metrics;

[Component("arm-reward", "For each arm, the sum of the rewards from its pulls.")]
public sealed record ArmRewardOptions : ArmMetricOptions
{
    public override WorldFeatures Serves => MetricsPlugin.EveryWorld;

    public override IArmMetric Create(Problem problem) => new ArmReward(problem.Arms);
}

internal sealed class ArmReward(int arms) : IArmMetric, ILeapingMetric
{
    private readonly double[] sums = new double[arms];

    public double? ValueOf(int arm) => sums[arm];

    public void Observe(Tick tick)
    {
        for (int place = 0; place < tick.Pulled.Length; place++)
            sums[tick.Pulled[place]] += tick.Rewards[place];
    }

    public void Observe(Leap leap, ReadOnlySpan<double> means)
    {
        foreach (int arm in leap.Arms)
            sums[arm] += leap.Successes(arm);
    }
}
