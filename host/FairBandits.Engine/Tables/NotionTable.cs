using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>Writes <c>notions.csv</c>: a row for each run and notion.</summary>
internal sealed class NotionTable
{
    public const string FirstViolatedRound = "first_violated_round";

    private static readonly string[] Fixed =
        ["environment", "algorithm", "replicate", "notion", "amount", "worst", "violated_rounds", FirstViolatedRound];

    private readonly CsvWriter csv;
    private readonly SweptColumns swept;
    private readonly string[] sweptInNotions;

    public NotionTable(Stream stream, RunManifest manifest)
    {
        swept = new SweptColumns(manifest.Cells.Where(cell => !cell.IsLearner), Fixed);
        var notions = manifest.Cells.SelectMany(cell => cell.Notions);
        sweptInNotions = [.. notions.SelectMany(notion => notion.Entry.Swept.Keys).Distinct()];
        HashSet<string> taken = [.. Fixed, .. swept.Headings];
        csv = new CsvWriter(stream);
        var ofNotions = sweptInNotions.Select(name => Columns.Untaken(name, "notion", taken));
        csv.Row([.. Fixed, .. swept.Headings, .. ofNotions]);
    }

    public void Write(CellInfo cell, int replicate, RunResult result)
    {
        foreach (var (index, notion) in cell.Notions.Index())
        {
            var outcome = result.Notions.ElementAtOrDefault(index);
            csv.Text(cell.Environment.Label).Text(cell.Subject.Label).Number(replicate).Text(notion.Entry.Label);
            csv.Number(outcome?.Amount).Number(outcome?.Worst)
                .Number(outcome?.ViolatedRounds).Number(outcome?.FirstViolatedRound);
            swept.Write(csv, cell);
            foreach (string name in sweptInNotions)
                csv.NumberOrText(notion.Entry.Swept.GetValueOrDefault(name, ""));
            csv.EndRow();
        }
    }

    public void Flush() => csv.Flush();
}
