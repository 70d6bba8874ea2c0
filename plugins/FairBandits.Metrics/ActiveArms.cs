namespace FairBandits.Metrics;

[Component("active-arms", "The number of arms with a chance of being pulled in the latest round.")]
public sealed record ActiveArmsOptions : MetricOptions
{
    public override WorldFeatures Serves => MetricsPlugin.EveryWorld;

    public override IMetric Create(Problem problem) => new ActiveArms();
}

internal sealed class ActiveArms : ILeapingMetric
{
    public double? Value { get; private set; }

    public void Observe(Tick tick) => Value = tick.Distribution?.Support.Length;

    public void Observe(Leap leap, ReadOnlySpan<double> means) => Value = leap.Arms.Length;
}
