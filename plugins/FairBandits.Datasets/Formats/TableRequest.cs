namespace FairBandits.Datasets.Formats;

/// <summary>What an environment asks of a table, by which its header, sheet or file in an archive is found.</summary>
/// <param name="Options">How to read it.</param>
/// <param name="Arms">A column with a few values that many rows share.</param>
/// <param name="Outcome">The column of outcomes.</param>
/// <param name="Columns">All the columns asked for, by name or by number.</param>
internal sealed record TableRequest(TableOptions Options, string Arms, string Outcome, string[] Columns)
{
    public bool IsMetBy(Layout layout) =>
        Columns.All(column => Layout.IndexOf(column, layout.Width) is not null || layout.Named(column).Length > 0);
}
