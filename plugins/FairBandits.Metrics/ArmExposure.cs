namespace FairBandits.Metrics;

[Component("arm-exposure", "For each arm, the share of the rounds that it attended in which it was pulled.")]
public sealed record ArmExposureOptions : ArmMetricOptions
{
    public override WorldFeatures Serves => MetricsPlugin.EveryWorld;

    public override IArmMetric Create(Problem problem) => new ArmExposure(problem.Arms, problem.HasAbsentArms);
}

internal sealed class ArmExposure(int arms, bool hasAbsentArms) : IArmMetric, ILeapingMetric
{
    private readonly long[] pulls = new long[arms], absences = new long[arms];
    private long rounds;

    public double? ValueOf(int arm) => rounds == absences[arm] ? null : (double)pulls[arm] / (rounds - absences[arm]);

    public void Observe(Tick tick)
    {
        rounds++;
        foreach (int arm in tick.Pulled)
            pulls[arm]++;
        for (int arm = 0; hasAbsentArms && arm < arms; arm++)
            absences[arm] += tick.Contexts.IsPresent(arm) ? 0 : 1;
    }

    public void Observe(Leap leap, ReadOnlySpan<double> means)
    {
        rounds += leap.Rounds;
        foreach (int arm in leap.Arms)
            pulls[arm] += leap.Pulls(arm);
    }
}
