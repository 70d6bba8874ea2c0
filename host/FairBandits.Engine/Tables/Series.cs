using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>A curve that every run of a cell has, and how to read it from one.</summary>
internal sealed record Series(string Name, Func<RunResult, double[]> Of)
{
    public static Series[] For(CellInfo cell, RunManifest manifest) => cell.IsLearner
        ? [new(Columns.Abstentions, run => run.CostCurve)]
        :
        [
            new(Columns.Regret, run => run.CostCurve),
            .. manifest.Metrics.Select((label, index) => new Series(label, run => run.MetricCurves[index])),
        ];
}
