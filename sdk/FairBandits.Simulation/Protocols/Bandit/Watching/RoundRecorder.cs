namespace FairBandits.Simulation;

/// <summary>Keeps what a metric says of every round, to be averaged over runs.</summary>
internal sealed class RoundRecorder(IRoundMetric metric, long rounds) : IMetric
{
    private readonly double[] values = new double[rounds], benchmarks = new double[rounds];

    public double? Value => null;

    /// <summary>A cell's statistic, from the means over its runs; NaN where it is not defined.</summary>
    public static double Statistic(RunResult means, int index, double power)
    {
        double ofValues = PowerMean(means[Keys.RoundValues(index)], power);
        double[] benchmarks = means[Keys.RoundBenchmarks(index)];
        return benchmarks.All(double.IsNaN) ? ofValues : PowerMean(benchmarks, power) - ofValues;
    }

    public void Observe(Tick tick)
    {
        var (value, benchmark) = metric.Measure(tick);
        values[tick.Round - 1] = Watchers.Reading(value);
        benchmarks[tick.Round - 1] = Watchers.Reading(benchmark);
    }

    public void AddTo(RunResult result, int index)
    {
        result.Values[Keys.RoundValues(index)] = values;
        result.Values[Keys.RoundBenchmarks(index)] = benchmarks;
    }

    private static double PowerMean(double[] numbers, double power) => power switch
    {
        _ when numbers.Length == 0 => RunResult.Empty,
        1 => numbers.Average(),
        double.NegativeInfinity => numbers.Min(),
        double.PositiveInfinity => numbers.Max(),
        _ when numbers.Min() < 0 => RunResult.Empty,
        0 => Math.Exp(numbers.Average(Math.Log)),
        _ => Math.Pow(numbers.Average(number => Math.Pow(number, power)), 1 / power),
    };
}
