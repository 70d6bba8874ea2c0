namespace FairBandits.Sdk.Testing;

internal sealed class MetricTrial(Cell cell, int replicate)
    : TickTrial(cell, replicate, cell.Metrics.Concat(cell.ArmMetrics).First())
{
    private const int RoundsPerReading = 10;

    public override void Observe(Tick tick)
    {
        if (IsQueried)
            Read(_ => { });
        if (tick.Round % RoundsPerReading == 0)
            Read(Record);
    }

    private void Read(Action<double> use)
    {
        use(Watchers.Reading(((IMetric)State).Value));
        for (int arm = 0; State is IArmMetric metric && arm < Run.Cell.Problem.Arms; arm++)
            use(Watchers.Reading(metric.ValueOf(arm)));
    }
}
