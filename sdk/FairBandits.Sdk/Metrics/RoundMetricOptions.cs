namespace FairBandits.Sdk;

/// <summary>
/// A statistic of a cell rather than of a run. Each round's value is averaged over the runs, into <c>rounds.csv</c>,
/// and the statistic is a power mean of those averages: that of the benchmarks, if any, less that of the values.
/// </summary>
public abstract record RoundMetricOptions : MetricOptions
{
    /// <summary>1 for the ordinary mean over rounds, 0 for the geometric one, and −∞ for the least.</summary>
    public virtual double Power => 1;

    /// <inheritdoc/>
    public abstract override IRoundMetric Create(Problem problem);
}

/// <summary>The state of such a metric in one run.</summary>
public interface IRoundMetric : IMetric
{
    double? IMetric.Value => null;

    /// <summary>This round's value, and what it is measured against, if anything.</summary>
    (double Value, double? Benchmark) Measure(Tick tick);

    void IMetric.Observe(Tick tick) => Measure(tick);
}
