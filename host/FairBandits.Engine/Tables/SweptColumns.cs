using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>
/// The swept parameters of a table that has no column for the horizon, under headings that no other column has.
/// </summary>
internal sealed class SweptColumns
{
    private readonly string[] names;

    public SweptColumns(IEnumerable<CellInfo> cells, IEnumerable<string> otherColumns)
    {
        names = [.. cells.SelectMany(cell => cell.Environment.Swept.Keys.Concat(cell.Subject.Swept.Keys)).Distinct()];
        HashSet<string> taken = [.. otherColumns];
        Headings = [.. names.Select(name => Columns.Untaken(name, "swept", taken))];
    }

    public string[] Headings { get; }

    public void Write(CsvWriter csv, CellInfo cell)
    {
        foreach (string name in names)
            csv.NumberOrText(Columns.SweptValue(cell, name));
    }
}
