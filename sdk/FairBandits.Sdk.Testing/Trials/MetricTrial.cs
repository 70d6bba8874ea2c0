namespace FairBandits.Sdk.Testing;

internal sealed class MetricTrial(Cell cell, int replicate) : TickTrial(cell, replicate, cell.Metrics[0])
{
    private const int RoundsPerReading = 10;

    public override void Observe(Tick tick)
    {
        var metric = (IMetric)State;
        if (IsQueried)
            _ = metric.Value;
        if (tick.Round % RoundsPerReading == 0)
            Record(AlgorithmRun.Reading(metric.Value));
    }
}
