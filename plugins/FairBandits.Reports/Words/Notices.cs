namespace FairBandits.Reports;

/// <summary>What a reader must know before trusting the numbers.</summary>
internal static class Notices
{
    private const int MostOfAKind = 12, MostNamed = 4;

    public static bool IsEstimated(this CellResult cell) => cell.Info.EstimatedAuditLevel is not null;

    /// <summary>The label for wherever the audit's result is shown.</summary>
    public static string AuditedLabel(this CellResult cell) => cell.Info.Subject.Label + (cell.IsEstimated() ? "*" : "");

    /// <summary>Whether a metric's mean leaves out runs that gave it no value, which may bias it.</summary>
    public static bool LacksValues(this CellResult cell, string metric) =>
        cell.Mean(metric)?.Count < cell.Summary.Completed;

    public static void AddTo(Page page, IReadOnlyList<CellResult> cells)
    {
        AddSome(page, Tone.Bad, "cells with failed runs", cells.Where(cell => cell.Summary.Failed > 0).Select(cell =>
            $"{cell.Quoted()} on {Say.Quoted(cell.Info.Environment.Label)}: "
            + $"{cell.Summary.Failed:N0} of {Plural.Count(cell.Summary.Failed + cell.Summary.Completed, "run")} failed. "
            + "Failed runs are left out of every number here; failures.txt says why."));
        AddSome(page, Tone.Warning, "caveats", Caveats(cells));
        AddSome(
            page,
            Tone.Warning,
            "warnings",
            cells.SelectMany(cell => cell.Info.Warnings).Select(warning => $"Warning: {warning}"));
        foreach (string remark in OfAudits(cells))
            page.Paragraph(remark, Tone.Warning);
    }

    public static IEnumerable<string> ForFigure(IReadOnlyList<CellResult> cells, bool showsAudit)
    {
        foreach (string remark in showsAudit ? OfAudits(cells) : [])
            yield return remark;
        if (cells.Sum(cell => (long)cell.Summary.Failed) is var failed and > 0)
            yield return $"Left out: {Plural.Count(failed, "failed run")}.";
        List<string> caveats = [.. Caveats(cells).Distinct()];
        if (caveats.Count > 0)
            yield return caveats[0] + (caveats.Count > 1 ? " The other environments have caveats of their own." : "");
    }

    /// <summary>Explains the audits that are not exact.</summary>
    public static IEnumerable<string> OfAudits(IReadOnlyList<CellResult> cells)
    {
        var unaudited = cells.Where(cell => cell.Info.IsUnaudited).Select(cell => cell.Info.Subject.Label);
        if (unaudited.ToList() is [_, ..] labels)
            yield return "Not audited, because an extra draw would change the algorithm's state: "
                + $"{Names.Some(labels, MostNamed)}.";
        if (cells.Max(cell => cell.Info.EstimatedAuditLevel) is { } level)
        {
            yield return "* The audit is estimated, from repeated draws at a few rounds: "
                + $"it flags a fair run at most {Say.Percent(level)} of the time, and may miss an unfair one.";
        }
    }

    private static IEnumerable<string> Caveats(IEnumerable<CellResult> cells) =>
        cells.Select(cell => cell.Info.Caveat).OfType<string>();

    private static void AddSome(Page page, Tone tone, string kind, IEnumerable<string> texts)
    {
        List<string> distinct = [.. texts.Distinct()];
        foreach (string text in distinct.Take(MostOfAKind))
            page.Paragraph(text, tone);
        if (distinct.Count > MostOfAKind)
            page.Paragraph($"Further {kind}: {distinct.Count - MostOfAKind:N0}, in run.json and summary.json.", tone);
    }
}
