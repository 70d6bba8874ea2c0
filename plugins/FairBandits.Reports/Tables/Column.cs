namespace FairBandits.Reports;

/// <summary>A column of a table that has a row for each algorithm or learner.</summary>
internal sealed record Column(string Title, Func<CellResult, TableCell> Of)
{
    public bool HoldsWords { get; init; }

    public static Column Mean(string name) => new(name, cell => Say.Mean(cell.Mean(name)));

    /// <summary>The cells' labels, then these columns.</summary>
    public static Table Table(string name, IReadOnlyList<CellResult> cells, params IReadOnlyList<Column> columns) =>
        new(
            name,
            [Chapter.Of(cells[0].Info).Subject, .. columns.Select(column => column.Header)],
            [.. cells.Select(IReadOnlyList<TableCell> (cell) =>
                [Label(cell), .. columns.Select(column => column.Of(cell))])]);

    /// <summary>A share of runs, marked if its whole 95% interval is above δ.</summary>
    public static TableCell Judged(Share? share, double? delta, string mark = "") => share switch
    {
        null => Say.Nothing,
        _ when share.Lower > delta => new TableCell($"{Say.Percent(share.Value)}{mark} (over δ)", Tone.Bad),
        _ => Say.Percent(share.Value) + mark,
    };

    public static TableCell Range(Share? share) => share is null ? Say.Nothing : Say.PercentRange(share);

    private string Header => HoldsWords ? Title : $">{Title}";

    private static TableCell Label(CellResult cell) => cell.Summary.Failed == 0 ? cell.Info.Subject.Label
        : new TableCell($"{cell.Info.Subject.Label} ({cell.Summary.Failed:N0} failed)", Tone.Bad);
}
