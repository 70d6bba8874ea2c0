using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>A curve that every run of a cell has, and how to read it from one.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Of">Reads it.</param>
/// <param name="Arm">The arm that it belongs to, from 0.</param>
internal sealed record Series(string Name, Func<RunResult, double[]> Of, int? Arm = null)
{
    public static Series[] For(CellInfo cell, RunManifest manifest) => cell.IsLearner
        ? [new(Columns.Abstentions, run => run.CostCurve)]
        :
        [
            new(Columns.Regret, run => run.CostCurve),
            .. manifest.Metrics.Select((label, index) => new Series(label, run => run.MetricCurves[index])),
            .. cell.Notions.Select((notion, index) => new Series(notion.Curve, run => run.Notions[index].Curve)),
            .. cell.ArmValues.SelectMany((name, index) =>
                Enumerable.Range(0, cell.Arms).Select(arm => new Series(name, run => run.ArmCurves[index][arm], arm))),
        ];
}
