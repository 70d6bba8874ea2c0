namespace FairBandits.Reports;

/// <summary>The cells of one environment.</summary>
/// <param name="cells">Each with its index in <see cref="Results.Cells"/>.</param>
internal sealed class EnvironmentCells(IReadOnlyList<(int Index, CellResult Cell)> cells, Cast cast)
{
    public IReadOnlyList<CellResult> All { get; } = [.. cells.Select(pair => pair.Cell)];

    public CellInfo Info => All[0].Info;

    public string Label => Info.Environment.Label;

    /// <summary>What its algorithms are ranked by.</summary>
    public Goal Goal => Goal.Of(Info with { IsLearner = false });

    /// <summary>The notions that are put to all of its algorithms.</summary>
    public List<NotionInfo> Notions => field ??= Reports.Notions.CommonTo([.. All.Where(cell => !cell.Info.IsLearner)]);

    /// <summary>The cells that have a finished run.</summary>
    public IEnumerable<CellResult> Finished => All.Where(cell => cell.Summary.Completed > 0);

    /// <summary>The algorithms that figures show.</summary>
    public IReadOnlyList<CellResult> Algorithms =>
        field ??= [.. Finished.Where(cell => !cell.Info.IsLearner && cast.Shows(cell))];

    /// <summary>Those of them that figures of the paper's rule show.</summary>
    public IReadOnlyList<CellResult> Audited => field ??= [.. Algorithms.Where(cell => !cell.Info.IsUnaudited)];

    /// <summary>The learners that figures show.</summary>
    public IReadOnlyList<CellResult> Learners =>
        field ??= [.. Finished.Where(cell => cell.Info.IsLearner && cast.Shows(cell))];

    public int IndexOf(CellResult cell) => cells.First(pair => ReferenceEquals(pair.Cell, cell)).Index;

    public Ink InkOf(CellResult cell) => cast.InkOf(cell);

    public string ArmLabel(int arm) => (Info.ArmNames is null ? "arm " : "") + Info.ArmName(arm);

    public Series CurveOf(CellResult cell, string curve) =>
        Series.Curve(cell.Info.Subject.Label, InkOf(cell), cell.Curve(curve));

    /// <summary>A curve for each algorithm that has it.</summary>
    public Series[] Curves(string curve) =>
        [.. Algorithms.Where(cell => cell.Curve(curve).Count > 0).Select(cell => CurveOf(cell, curve))];

    /// <summary>A figure of its algorithms.</summary>
    public Figure Figure(
        string kind,
        string caption,
        IReadOnlyList<Panel> panels,
        bool showsAudit = false,
        params IEnumerable<string> notes) =>
        new($"{kind} {Label}", caption, panels)
        {
            Heading = Label,
            Notes = [.. notes, .. Notes(ofLearners: false, showsAudit)],
        };

    /// <summary>What a figure of these algorithms, or learners, must say of itself.</summary>
    public IEnumerable<string> Notes(bool ofLearners, bool showsAudit)
    {
        List<CellResult> ofKind = [.. All.Where(cell => cell.Info.IsLearner == ofLearners)];
        int hidden = ofKind.Count(cell => !cast.Shows(cell));
        var notes = Notices.ForFigure([.. ofKind.Where(cast.Shows)], showsAudit);
        return hidden == 0
            ? notes
            : notes.Append($"Not shown: {Plural.Count(hidden, ofLearners ? "more learner" : "more algorithm")}.");
    }
}
