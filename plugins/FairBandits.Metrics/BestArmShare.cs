namespace FairBandits.Metrics;

[Component("best-arm-share", "The share of rounds in which the arm pulled had the highest true mean.")]
public sealed record BestArmShareOptions : MetricOptions
{
    public override IMetric Create(Problem problem) => new BestArmShare();
}

internal sealed class BestArmShare : ILeapingMetric
{
    private long rounds, bestPulls;

    public double? Value => rounds == 0 ? null : (double)bestPulls / rounds;

    public void Observe(Tick tick)
    {
        rounds++;
        foreach (double mean in tick.Means)
        {
            if (mean > tick.Means[tick.Arm])
                return;
        }

        bestPulls++;
    }

    public void Observe(Leap leap, ReadOnlySpan<double> means)
    {
        double best = double.NegativeInfinity;
        foreach (double mean in means)
            best = Math.Max(best, mean);

        rounds += leap.Rounds;
        foreach (int arm in leap.Arms)
            bestPulls += means[arm] == best ? leap.Pulls(arm) : 0;
    }
}
