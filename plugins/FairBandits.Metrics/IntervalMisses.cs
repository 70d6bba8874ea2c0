namespace FairBandits.Metrics;

[Component("interval-misses", "The rounds in which some arm's confidence interval missed its true mean; empty without intervals.")]
public sealed record IntervalMissesOptions : MetricOptions
{
    public override WorldFeatures Serves => MetricsPlugin.EveryWorld;

    public override IMetric Create(Problem problem) => new IntervalMisses();
}

internal sealed class IntervalMisses : IMetric
{
    public double? Value { get; private set; }

    public void Observe(Tick tick)
    {
        if (tick.Intervals is not { } intervals)
            return;

        Value ??= 0;
        foreach (int arm in tick.Contexts.Present)
        {
            var (lower, upper) = intervals.Interval(arm, tick.Contexts[arm]);
            if (!(lower <= tick.Means[arm] && tick.Means[arm] <= upper))
            {
                Value++;
                return;
            }
        }
    }
}
