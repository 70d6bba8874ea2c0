using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>Writes <c>arms.csv</c>.</summary>
internal sealed class ArmTable
{
    private readonly CsvWriter csv;
    private readonly SweptColumns swept;
    private readonly string[] values;

    public ArmTable(Stream stream, RunManifest manifest)
    {
        values = [.. manifest.Cells.SelectMany(cell => cell.ArmValues).Distinct()];
        swept = new SweptColumns(manifest.Cells.Where(cell => !cell.IsLearner), [.. Columns.OfArms, .. values]);
        csv = new CsvWriter(stream);
        csv.Row([.. Columns.OfArms, .. swept.Headings, .. values]);
    }

    public void Write(CellInfo cell, CellStatistics statistics)
    {
        foreach (var (index, arm) in statistics.Arms().Index())
        {
            csv.Text(cell.Environment.Label).Text(cell.Subject.Label).Number(index + 1).Text(arm.Name);
            csv.Number(arm.PullShare).Number(arm.PassedOverShare);
            swept.Write(csv, cell);
            foreach (string name in values)
                csv.Number(arm.Values.GetValueOrDefault(name, RunResult.Empty));
            csv.EndRow();
        }
    }

    public void Flush() => csv.Flush();
}
