namespace FairBandits.Sdk.Testing;

internal sealed class MetricTrial(Cell cell, int replicate)
    : TickTrial(cell, replicate, cell.Metrics.Concat(cell.ArmMetrics).Concat(cell.RoundMetrics).First())
{
    private const int RoundsPerReading = 10;

    // The engine keeps what a metric of rounds measures to itself, so a second state is asked.
    private IRoundMetric? twin;

    public override void Observe(Tick tick)
    {
        if (Run.Cell.RoundMetrics is [{ Options: RoundMetricOptions options } actor])
        {
            var (value, benchmark) = (twin ??= Run.Create(actor, () => options.Create(Run.Cell.Problem))).Measure(tick);
            Record(value);
            Record(benchmark ?? double.NaN);
        }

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
