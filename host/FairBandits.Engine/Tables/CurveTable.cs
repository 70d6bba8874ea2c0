using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>
/// Writes <c>curves.csv</c>, with means over runs, or <c>run-curves.csv</c>, with each run's own values.
/// </summary>
internal sealed class CurveTable
{
    public const string ArmColumn = "arm";

    private static readonly string[] OfMeans =
        ["environment", "kind", "label", "curve", "round", "mean", "lower", "upper", "runs"];
    private static readonly string[] OfRuns = ["environment", "kind", "label", "curve", "round", "replicate", "value"];

    private readonly CsvWriter csv;
    private readonly RunManifest manifest;
    private readonly SweptColumns swept;
    private readonly bool hasArms;

    public CurveTable(Stream stream, RunManifest manifest, bool ofRuns)
    {
        this.manifest = manifest;
        string[] first = ofRuns ? OfRuns : OfMeans;
        swept = new SweptColumns(manifest.Cells, [.. first, ArmColumn]);
        hasArms = manifest.Cells.Any(cell => cell.ArmValues.Count > 0);
        csv = new CsvWriter(stream);
        csv.Row([.. first, .. swept.Headings, .. hasArms ? [ArmColumn] : Array.Empty<string>()]);
    }

    public static string KindOf(CellInfo cell) => cell.IsLearner ? "learner" : "algorithm";

    public void Write(CellInfo cell, CellStatistics statistics)
    {
        foreach (var (curve, arm, point, runs) in statistics.Curves())
        {
            Begin(cell, curve, point.Round).Number(point.Mean).Number(point.Lower).Number(point.Upper).Number(runs);
            End(cell, arm);
        }
    }

    public void Write(CellInfo cell, int replicate, RunResult result)
    {
        if (result.Failure is not null)
            return;
        long[] checkpoints = Checkpoints.For(cell.Rounds, manifest.CheckpointsPerDecade);
        foreach (var series in Series.For(cell, manifest))
        {
            var points = checkpoints.Zip(series.Of(result)).Where(point => !double.IsNaN(point.Second));
            foreach (var (round, value) in points)
            {
                Begin(cell, series.Name, round).Number(replicate).Number(value);
                End(cell, series.Arm);
            }
        }
    }

    public void Flush() => csv.Flush();

    private CsvWriter Begin(CellInfo cell, string curve, long round) =>
        csv.Text(cell.Environment.Label).Text(KindOf(cell)).Text(cell.Subject.Label).Text(curve).Number(round);

    private void End(CellInfo cell, int? arm)
    {
        swept.Write(csv, cell);
        if (hasArms)
            csv.Number(arm + 1);
        csv.EndRow();
    }
}
