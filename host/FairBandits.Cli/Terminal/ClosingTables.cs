using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;


namespace FairBandits.Cli.Terminal;

/// <summary>Answers the question that a run was started for: what each algorithm cost, and whether it was fair.</summary>
internal static class ClosingTables
{
    private const int MostCells = 200;
    private const string Missing = "–";

    public static void Show(IReadOnlyList<CellOutcome> outcomes)
    {
        var shown = outcomes.Take(MostCells).ToList();
        foreach (var cells in shown.GroupBy(cell => cell.Info.Environment.Label))
        {
            var (first, summary) = (cells.First().Info, cells.First().Summary);
            Screen.Line($"{first.Environment.Label}: {Figures.Arms(first)}, {Figures.Count(first.Rounds, "round")}, {Figures.Count(summary.Completed + summary.Failed, "replicate")}");
            ShowAlgorithms([.. cells.Where(cell => !cell.Info.IsLearner)]);
            ShowNotions([.. cells.Where(cell => cell.Info.Notions.Count > 0)]);
            ShowArms([.. cells.Where(cell => cell.NamedArms.Count > 0)]);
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
        if (shown.Exists(cell => cell.Info.IsUnaudited))
            Screen.Paragraph("Not audited: an algorithm that changes its state when asked for an arm cannot be asked again. It may be fair or not.");
        foreach (string warning in outcomes.Select(cell => cell.LateWarning).OfType<string>().Distinct())
            Screen.Warn(warning);
        foreach (var cell in shown.Where(cell => cell.Summary.Failed > 0))
            Screen.Error($"{cell.Summary.Failed:N0} of {Figures.Count(cell.Summary.Failed + cell.Summary.Completed, "run")} failed and are missing from the figures. The first: {cell.FirstFailure}");
    }

    private static void ShowAlgorithms(List<CellOutcome> cells)
    {
        if (cells.Count == 0)
            return;
        var table = new FittedTable<CellOutcome>("algorithm", cells, Name);
        bool reacts = cells[0].Info.Features.HasFlag(WorldFeatures.Reaction);
        if (reacts)
            AddMean(table, Columns.Reward);
        AddMean(table, Columns.Regret);
        table.Add("unfair runs", UnfairRuns, BreaksPapersRule);
        table.Add("95% interval", cell => cell.Summary.UnfairRuns is { } runs ? $"{Percent(runs.Lower)} to {Percent(runs.Upper)}" : Missing);
        table.Add("δ claimed", Claim, BreaksClaim);
        if (!reacts)
            AddMean(table, Columns.Reward);
        foreach (string metric in cells.SelectMany(cell => cell.Summary.Means.Keys).Distinct().Except(Columns.OfAlgorithms))
            table.Add(metric, cell => Mean(cell, metric));
        table.Show();
        if (reacts)
            Explain("This world reacts to play, so compare by reward. Regret is only each round's shortfall, and can be least where reward is.");
    }

    private static void ShowNotions(List<CellOutcome> cells)
    {
        var table = new FittedTable<CellOutcome>("by notion", cells, Name);
        AddMean(table, Columns.Regret);
        var notions = cells.SelectMany(cell => cell.Info.Notions).ToList();
        foreach (var notion in notions.DistinctBy(notion => notion.Entry.Label))
        {
            string label = notion.Entry.Label;
            table.Add([label, "amount ± s.e."], cell => Under(cell, label) is { } summary ? Figures.WithError(summary.Amount) : Missing);
            if (notion.IsRule)
            {
                table.Add(
                    [label, "violated runs"],
                    cell => Percent(Under(cell, label)?.ViolatedRuns?.Value),
                    cell => cell.Info.ClaimedNotion?.Entry.Label == label && BreaksClaim(cell));
            }
        }

        table.Show();
        foreach (var empty in notions.Where(notion => notion.WhyEmpty is not null).GroupBy(notion => notion.WhyEmpty))
            Explain($"{Missing} {string.Join(", ", empty.Select(notion => notion.Entry.Label).Distinct())}: {empty.Key}.");
    }

    private static void ShowArms(List<CellOutcome> cells)
    {
        if (cells.Count == 0)
            return;
        if (cells[0].Info.ArmNames is not null)
            ShowByArm(cells[0].Info.Features == WorldFeatures.None ? "share of pulls" : "pulled in rounds", arm => Percent(arm.PullShare));
        foreach (string name in cells[0].Info.ArmValues)
            ShowByArm(name, arm => Number(arm.Values.TryGetValue(name, out double value) ? value : null));

        void ShowByArm(string heading, Func<ArmResult, string> textOf)
        {
            var table = new FittedTable<CellOutcome>(Screen.OneLine(heading), cells, cell => cell.Info.Subject.Label);
            foreach (var (index, arm) in cells[0].NamedArms.Index())
                table.Add(cells[0].Info.ArmNames is null ? $"arm {arm.Name}" : arm.Name, cell => textOf(cell.NamedArms[index]));
            table.Show();
        }
    }

    private static void ShowLearners(List<CellOutcome> cells)
    {
        var table = new FittedTable<CellOutcome>("learner", cells, Name);
        table.Add("abstentions", cell => Mean(cell, Columns.Abstentions));
        table.Add("bound", cell => Number(cell.Info.Bound));
        AddBroken("over bound", summary => summary.OverBoundRuns);
        table.Add("max error", cell => Number(cell.Summary.MaxError));
        table.Add("ε", cell => Number(cell.Info.Epsilon));
        AddBroken("over ε", summary => summary.InaccurateRuns);
        table.Add("δ", cell => Percent(cell.Info.ClaimedDelta));
        table.Show();

        void AddBroken(string title, Func<CellSummary, Share?> runsOf) =>
            table.Add(title, cell => Percent(runsOf(cell.Summary)?.Value), cell => runsOf(cell.Summary)?.Lower > cell.Info.ClaimedDelta);
    }

    private static void AddMean(FittedTable<CellOutcome> table, string column) => table.Add($"{column} ± s.e.", cell => Mean(cell, column));

    private static void Explain(string text)
    {
        Screen.Paragraph(text);
        Screen.Line();
    }

    private static string UnfairRuns(CellOutcome cell) =>
        cell.Info.IsUnaudited ? "not audited"
        : cell.Summary.UnfairRuns is { } runs ? Percent(runs.Value) + (cell.Info.EstimatedAuditLevel is null ? "" : "*") : Missing;

    private static string Claim(CellOutcome cell)
    {
        string broken = BreaksClaim(cell) ? " (broken)" : "";
        return cell.Info switch
        {
            { ClaimedNotion: { } rule } => $"{Percent(rule.ClaimedDelta)} for {rule.Entry.Type}{broken}",
            { ClaimedDelta: { } delta } => Percent(delta) + broken,
            _ => "none",
        };
    }

    private static bool BreaksPapersRule(CellOutcome cell) => cell.Summary.UnfairRuns?.Lower > cell.Info.ClaimedDelta;

    private static bool BreaksClaim(CellOutcome cell) =>
        cell.Info.ClaimedNotion is { } rule ? Under(cell, rule.Entry.Label)?.ViolatedRuns?.Lower > rule.ClaimedDelta : BreaksPapersRule(cell);

    private static NotionSummary? Under(CellOutcome cell, string notion) => cell.Summary.Notions?.GetValueOrDefault(notion);

    private static string Name(CellOutcome cell) =>
        cell.Summary.Failed == 0 ? cell.Info.Subject.Label : $"{cell.Info.Subject.Label} ({cell.Summary.Failed:N0} failed)";

    private static string Mean(CellOutcome cell, string column) =>
        cell.Summary.Means.TryGetValue(column, out var estimate) ? Figures.WithError(estimate) : Missing;

    private static string Percent(double? share) => share is { } value ? Figures.Percent(value) : Missing;

    private static string Number(double? number) => number is { } value ? Figures.Number(value) : Missing;
}
