using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>Writes <c>runs.csv</c> or <c>learner-runs.csv</c>.</summary>
internal sealed class RunTable
{
    private readonly CsvWriter csv;
    private readonly Action<Row>[] fields;

    public RunTable(Stream stream, RunManifest manifest, bool ofLearners)
    {
        string[] swept = Columns.Swept(manifest.Cells.Where(cell => cell.IsLearner == ofLearners));
        string[] names = ofLearners
            ? [.. Columns.OfLearners, .. swept]
            : [.. Columns.OfAlgorithms, .. swept, .. manifest.Metrics];
        var measures = Columns.Measured(ofLearners, manifest.Metrics).ToDictionary(measure => measure.Name);
        csv = new CsvWriter(stream);
        csv.Row(names);
        fields = [.. names.Select(name =>
            swept.Contains(name) ? Parameter(name) : Field(name, measures.GetValueOrDefault(name)))];
    }

    public static string AuditOf(CellInfo cell) => cell switch
    {
        { IsUnaudited: true } => "none",
        { EstimatedAuditLevel: null } => "exact",
        _ => "estimated",
    };

    public void Write(CellInfo cell, int replicate, RunResult result)
    {
        foreach (var write in fields)
            write(new Row(cell, replicate, result));
        csv.EndRow();
    }

    public void Flush() => csv.Flush();

    private Action<Row> Parameter(string name) => row => csv.NumberOrText(Columns.SweptValue(row.Cell, name));

    private Action<Row> Field(string name, Measure? measure) => name switch
    {
        _ when measure is not null => row => csv.Number(measure.Of(row.Result)),
        "environment" => row => csv.Text(row.Cell.Environment.Label),
        "algorithm" or "learner" => row => csv.Text(row.Cell.Subject.Label),
        "replicate" => row => csv.Number(row.Replicate),
        "status" => row => csv.Text(row.Result.Failure is null ? "ok" : "failed"),
        "rounds" => row => csv.Number(row.Cell.Rounds),
        "audit" => row => csv.Text(AuditOf(row.Cell)),
        "bound" => row => csv.Number(row.Cell.Bound),
        _ => throw new ArgumentException($"Nothing fills the column {name}.", nameof(name)),
    };

    private readonly record struct Row(CellInfo Cell, int Replicate, RunResult Result);
}
