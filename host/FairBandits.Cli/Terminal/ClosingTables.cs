using FairBandits.Engine.Store;

namespace FairBandits.Cli.Terminal;

/// <summary>Shows each environment's results, as the protocols of its cells put them.</summary>
internal static class ClosingTables
{
    private const int MostCells = 200;

    public static void Show(IReadOnlyList<CellOutcome> outcomes)
    {
        var shown = outcomes.Take(MostCells).ToList();
        foreach (var cells in shown.GroupBy(cell => cell.Info.Environment.Label))
        {
            var (first, summary) = (cells.First().Info, cells.First().Summary);
            Screen.Line(
                $"{first.Environment.Label}: {Figures.Arms(first)}, {Plural.Count(first.Rounds, "round")}, "
                + $"{Plural.Count(summary.Completed + summary.Failed, "replicate")}");
            foreach (var passage in cells.GroupBy(cell => Protocol.Of(cell.Info)).SelectMany(own => own.Key.Close([.. own])))
                Show(passage);
            if (first.Caveat is not null)
                Show(new Remark(first.Caveat));
            Screen.Line();
        }

        if (outcomes.Count > MostCells)
            Screen.Line($"{Plural.Count(outcomes.Count - MostCells, "more cell")} in {ResultsFolder.Summary}.");
        if (shown.Find(cell => cell.Info.EstimatedAuditLevel is not null) is { } estimated)
            Screen.Paragraph($"* Estimated from repeated draws at a few rounds: it flags a fair run at most {Figures.Percent(estimated.Info.EstimatedAuditLevel!.Value)} of the time, and may miss an unfair one.");
        if (shown.Exists(cell => cell.Info.IsUnaudited))
            Screen.Paragraph(
                "Not audited: an algorithm that changes its state when asked for an arm cannot be asked again. "
                + "It may be fair or not.");
        foreach (string warning in outcomes.SelectMany(cell => cell.LateWarnings).Distinct().Take(MostCells))
            Screen.Warn(warning);
        foreach (var cell in shown.Where(cell => cell.Summary.Failed > 0))
            Screen.Error(
                $"{cell.Summary.Failed:N0} of {Plural.Count(cell.Summary.Failed + cell.Summary.Completed, "run")} failed "
                + $"and are missing from the figures. The first: {cell.FirstFailure}");
    }

    private static void Show(Passage passage)
    {
        if (passage is CellTable table)
        {
            FittedTable.Show(table);
            return;
        }

        Screen.Line();
        Screen.Paragraph(((Remark)passage).Text);
    }
}
