namespace FairBandits.Sdk;

/// <summary>A metric with a value for each arm: a column of <c>arms.csv</c>, and a curve for each arm.</summary>
public abstract record ArmMetricOptions : MetricOptions
{
    /// <inheritdoc/>
    public abstract override IArmMetric Create(Problem problem);
}

/// <summary>The state of such a metric in one run.</summary>
public interface IArmMetric : IMetric
{
    double? IMetric.Value => null;

    /// <summary>An arm's value so far, read at each checkpoint and at the end; null where it is undefined.</summary>
    double? ValueOf(int arm);
}
