using System.Runtime.InteropServices;

namespace FairBandits.Paper.Metrics;

[Component("low-regret-round", "The round since which regret so far has stayed within half that of uniform play; empty while it is above.")]
public sealed record LowRegretRoundOptions : MetricOptions
{
    public override IMetric Create(Problem problem) => new LowRegretRound(problem.Arms);
}

internal sealed class LowRegretRound(int arms) : IMetric
{
    private readonly double[] lastMeans = new double[arms];
    private double regret, uniformRegret, uniformRegretPerRound;

    public double? Value { get; private set; }

    public void Observe(Tick tick)
    {
        // As bytes, so that the comparison is vectorised.
        if (!MemoryMarshal.AsBytes(tick.Means).SequenceEqual(MemoryMarshal.AsBytes(lastMeans.AsSpan())))
        {
            tick.Means.CopyTo(lastMeans);
            uniformRegretPerRound = MeanShortfall(lastMeans);
        }

        regret += tick.Regret;
        uniformRegret += uniformRegretPerRound;
        Value = regret <= uniformRegret / 2 ? Value ?? tick.Round : null;
    }

    private static double MeanShortfall(ReadOnlySpan<double> means)
    {
        double best = double.NegativeInfinity, shortfall = 0;
        foreach (double mean in means)
            best = Math.Max(best, mean);
        foreach (double mean in means)
            shortfall += best - mean;
        return shortfall / means.Length;
    }
}
