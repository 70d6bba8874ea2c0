using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;
using Spectre.Console;
using Columns = FairBandits.Engine.Planning.Columns;

namespace FairBandits.Cli.Terminal;

/// <summary>Answers the question that a run was started for: what each algorithm cost, and whether it was fair.</summary>
internal static class ClosingTables
{
    private const int MostCells = 200;

    private static readonly Style Alarm = new(Color.Red);

    public static void Show(IReadOnlyList<CellOutcome> outcomes)
    {
        var shown = outcomes.Take(MostCells).ToList();
        foreach (var cells in shown.GroupBy(cell => cell.Info.Environment.Label))
        {
            var (first, summary) = (cells.First().Info, cells.First().Summary);
            Screen.Line($"{first.Environment.Label}: {Figures.Count(first.Arms, "arm")}, {Figures.Count(first.Rounds, "round")}, {Figures.Count(summary.Completed + summary.Failed, "replicate")}");
            ShowAlgorithms([.. cells.Where(cell => !cell.Info.IsLearner)]);
            ShowPulls([.. cells.Where(cell => cell.NamedArms.Count > 0)]);
            ShowLearners([.. cells.Where(cell => cell.Info.IsLearner)]);
            if (first.Caveat is null)
                continue;
            Screen.Paragraph(first.Caveat);
            Screen.Line();
        }

        if (outcomes.Count > MostCells)
            Screen.Line($"{Figures.Count(outcomes.Count - MostCells, "more cell")} in {ResultsFolder.Summary}.");
        if (shown.Find(cell => cell.Info.EstimatedAuditLevel is not null) is { } estimated)
            Screen.Paragraph($"* Estimated from repeated draws at a few rounds: it flags a fair run at most {Figures.Percent(estimated.Info.EstimatedAuditLevel!.Value)} of the time, and may miss an unfair one.");
        foreach (var cell in shown.Where(cell => cell.Summary.Failed > 0))
            Screen.Error($"{cell.Summary.Failed:N0} of {Figures.Count(cell.Summary.Failed + cell.Summary.Completed, "run")} failed and are missing from the figures. The first: {cell.FirstFailure}");
    }

    private static void ShowAlgorithms(List<CellOutcome> cells)
    {
        if (cells.Count == 0)
            return;
        var table = Screen.Table("algorithm", ">regret ± s.e.", ">unfair runs", ">95% interval", ">δ claimed");
        foreach (var (info, summary, _, _) in cells)
        {
            var unfair = summary.UnfairRuns;
            bool breaksClaim = unfair?.Lower > info.ClaimedDelta;
            table.AddRow(
                Name(info, summary),
                Screen.Cell(Mean(summary, Columns.Regret)),
                Screen.Cell(unfair is null ? "–" : Figures.Percent(unfair.Value) + (info.EstimatedAuditLevel is null ? "" : "*"), breaksClaim ? Alarm : Style.Plain),
                Screen.Cell(unfair is null ? "–" : $"{Figures.Percent(unfair.Lower)} to {Figures.Percent(unfair.Upper)}"),
                Screen.Cell(info.ClaimedDelta is { } delta ? Figures.Percent(delta) + (breaksClaim ? " (broken)" : "") : "none", breaksClaim ? Alarm : Style.Plain));
        }

        Screen.Show(table);
    }

    private static void ShowPulls(List<CellOutcome> cells)
    {
        if (cells.Count == 0)
            return;
        var table = Screen.Table(["share of pulls", .. cells[0].NamedArms.Select(arm => $"> {arm.Name}")]);
        foreach (var cell in cells)
            table.Add([cell.Info.Subject.Label, .. cell.NamedArms.Select(arm => Figures.Percent(arm.PullShare))]);
        Screen.Show(table);
    }

    private static void ShowLearners(List<CellOutcome> cells)
    {
        if (cells.Count == 0)
            return;
        var table = Screen.Table("learner", ">abstentions", ">bound", ">over it", ">max error", ">ε", ">over it", ">δ");
        foreach (var (info, summary, _, _) in cells)
        {
            table.AddRow(
                Name(info, summary), Screen.Cell(Mean(summary, Columns.Abstentions)), Screen.Cell(Figures.Number(info.Bound!.Value)), Broken(summary.OverBoundRuns),
                Screen.Cell(summary.MaxError is { } error ? Figures.Number(error) : "–"), Screen.Cell(Figures.Number(info.Epsilon!.Value)), Broken(summary.InaccurateRuns),
                Screen.Cell(Figures.Percent(info.ClaimedDelta ?? 0)));

            Text Broken(Share? runs) => Screen.Cell(runs is null ? "–" : Figures.Percent(runs.Value), runs?.Lower > info.ClaimedDelta ? Alarm : Style.Plain);
        }

        Screen.Show(table);
    }

    private static Text Name(CellInfo info, CellSummary summary) =>
        Screen.Cell(summary.Failed == 0 ? info.Subject.Label : $"{info.Subject.Label} ({summary.Failed:N0} failed)");

    private static string Mean(CellSummary summary, string column) => summary.Means.TryGetValue(column, out var estimate) ? Figures.WithError(estimate) : "–";
}
