namespace FairBandits.Metrics;

[Component("best-arm-share",
    "The share of pulls that went to an arm with the highest true mean, or in a cohort of m to one of the m best.")]
public sealed record BestArmShareOptions : MetricOptions
{
    public override WorldFeatures Serves => MetricsPlugin.EveryWorld;

    public override IMetric Create(Problem problem) => new BestArmShare();
}

internal sealed class BestArmShare : ILeapingMetric
{
    private long pulls, bestPulls;

    public double? Value => pulls == 0 ? null : (double)bestPulls / pulls;

    public void Observe(Tick tick)
    {
        foreach (int pulled in tick.Pulled)
        {
            pulls++;
            bestPulls += DeservesPlace(tick, pulled) ? 1 : 0;
        }
    }

    private static bool DeservesPlace(Tick tick, int pulled)
    {
        int placesLeft = tick.Pulled.Length;
        foreach (int arm in tick.Contexts.Present)
        {
            if (tick.Means[arm] > tick.Means[pulled] && --placesLeft == 0)
                return false;
        }

        return true;
    }

    public void Observe(Leap leap, ReadOnlySpan<double> means)
    {
        double best = double.NegativeInfinity;
        foreach (double mean in means)
            best = Math.Max(best, mean);

        pulls += leap.Rounds;
        foreach (int arm in leap.Arms)
            bestPulls += means[arm] == best ? leap.Pulls(arm) : 0;
    }
}
