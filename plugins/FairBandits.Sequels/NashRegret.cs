namespace FairBandits.Sequels;

[Component("nash-regret", "The best mean less the geometric mean, over rounds, of the reward expected across runs.")]
public sealed record NashRegretOptions : RoundMetricOptions
{
    public override double Power => 0;

    // Not acceptance: what a round earns there, less its costs, is often negative.
    public override WorldFeatures Serves => WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!problem.Rewards.IsBounded)
            assessment.Warn("Nash regret is left empty if any round's expected reward is negative, as it may be here.");
    }

    public override IRoundMetric Create(Problem problem) => new NashRegret();
}

/// <summary>After Barman, Khan, Maiti and Sawarni (2023).</summary>
internal sealed class NashRegret : IRoundMetric
{
    public (double Value, double? Benchmark) Measure(Tick tick)
    {
        var distribution = tick.Distribution;
        double expected = 0;
        foreach (int arm in distribution is null ? tick.Pulled : distribution.Support)
            expected += (distribution?[arm] ?? 1) * tick.Means[arm];
        return (expected, expected + tick.Regret);
    }
}
