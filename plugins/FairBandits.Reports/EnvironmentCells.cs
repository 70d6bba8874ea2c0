namespace FairBandits.Reports;

/// <summary>The cells of one environment and one protocol.</summary>
/// <param name="cells">Each with its index in <see cref="Results.Cells"/>.</param>
internal sealed class EnvironmentCells(IReadOnlyList<(int Index, CellResult Cell)> cells, Cast cast)
{
    public IReadOnlyList<CellResult> All { get; } = [.. cells.Select(pair => pair.Cell)];

    public CellInfo Info => All[0].Info;

    public string Label => Info.Environment.Label;

    public Chapter Chapter => Chapter.Of(Info);

    /// <summary>What they are ranked by.</summary>
    public Goal Goal => Chapter.GoalOf(Info);

    /// <summary>The notions that are put to all of its algorithms.</summary>
    public List<NotionInfo> Notions => field ??= Reports.Notions.CommonTo(All);

    /// <summary>The cells that have a finished run.</summary>
    public IEnumerable<CellResult> Finished => All.Where(cell => cell.Summary.Completed > 0);

    /// <summary>Those that figures show.</summary>
    public IReadOnlyList<CellResult> Shown => field ??= [.. Finished.Where(cast.Shows)];

    /// <summary>Those of them that figures of the paper's rule show.</summary>
    public IReadOnlyList<CellResult> Audited => field ??= [.. Shown.Where(cell => !cell.Info.IsUnaudited)];

    public int IndexOf(CellResult cell) => cells.First(pair => ReferenceEquals(pair.Cell, cell)).Index;

    public Ink InkOf(CellResult cell) => cast.InkOf(cell);

    public string ArmLabel(int arm) => (Info.ArmNames is null ? "arm " : "") + Info.ArmName(arm);

    public Series CurveOf(CellResult cell, string curve) =>
        Series.Curve(cell.Info.Subject.Label, InkOf(cell), cell.Curve(curve));

    /// <summary>A curve for each algorithm that has it.</summary>
    public Series[] Curves(string curve) =>
        [.. Shown.Where(cell => cell.Curve(curve).Count > 0).Select(cell => CurveOf(cell, curve))];

    /// <summary>A figure of them.</summary>
    public Figure Figure(
        string kind,
        string caption,
        IReadOnlyList<Panel> panels,
        bool showsAudit = false,
        params IEnumerable<string> notes) =>
        new($"{kind} {Label}", caption, panels)
        {
            Heading = Label,
            Notes = [.. notes, .. Notes(showsAudit)],
        };

    private IEnumerable<string> Notes(bool showsAudit)
    {
        int hidden = All.Count(cell => !cast.Shows(cell));
        var notes = Notices.ForFigure([.. All.Where(cast.Shows)], showsAudit);
        return hidden == 0 ? notes : notes.Append($"Not shown: {Plural.Count(hidden, $"more {Chapter.Subject}")}.");
    }
}
