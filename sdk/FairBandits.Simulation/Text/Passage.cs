namespace FairBandits.Simulation;

/// <summary>Something for the terminal to show.</summary>
internal abstract record Passage;

internal sealed record Remark(string Text) : Passage;

/// <summary>A table with a row for each cell. One without rows is not shown.</summary>
internal sealed record CellTable(string Heading, IReadOnlyList<CellOutcome> Cells) : Passage
{
    public List<CellColumn> Columns { get; } = [];

    public IEnumerable<string> Names => Cells.Select(cell =>
        cell.Info.Subject.Label + (cell.Summary.Failed == 0 ? "" : $" ({cell.Summary.Failed:N0} failed)"));

    /// <param name="title">The column's heading.</param>
    /// <param name="textOf">A cell's entry.</param>
    /// <param name="alarms">Whether the entry is bad news.</param>
    public CellTable Add(string title, Func<CellOutcome, string> textOf, Func<CellOutcome, bool>? alarms = null)
    {
        Columns.Add(new CellColumn(title, [.. Cells.Select(cell => (textOf(cell), alarms?.Invoke(cell) ?? false))]));
        return this;
    }

    public CellTable AddMean(string column, string? title = null) =>
        Add(title ?? $"{column} ± s.e.", cell => Figures.WithError(cell.Summary.Means.GetValueOrDefault(column)));
}

internal sealed record CellColumn(string Title, (string Text, bool Alarms)[] Entries);
