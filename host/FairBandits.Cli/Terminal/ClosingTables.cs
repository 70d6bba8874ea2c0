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
            Screen.Line(
                $"{first.Environment.Label}: {Figures.Arms(first)}, {Plural.Count(first.Rounds, "round")}, "
                + $"{Plural.Count(summary.Completed + summary.Failed, "replicate")}");
            ShowAlgorithms([.. cells.Where(cell => !cell.Info.IsLearner)]);
            ShowNotions([.. cells.Where(cell => !cell.Info.IsLearner)]);
            ShowArms([.. cells.Where(cell => cell.NamedArms.Count > 0)]);
            ShowLearners([.. cells.Where(cell => cell.Info.IsLearner)]);
            if (first.Caveat is not null)
                Explain(first.Caveat);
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
        foreach (string warning in outcomes.Select(cell => cell.LateWarning).OfType<string>().Distinct())
            Screen.Warn(warning);
        foreach (var cell in shown.Where(cell => cell.Summary.Failed > 0))
            Screen.Error($"{cell.Summary.Failed:N0} of {Plural.Count(cell.Summary.Failed + cell.Summary.Completed, "run")} failed and are missing from the figures. The first: {cell.FirstFailure}");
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
        table.Add(
            "95% interval",
            cell => cell.Summary.UnfairRuns is { } runs ? $"{Percent(runs.Lower)} to {Percent(runs.Upper)}" : Missing);
        table.Add("δ claimed", Claim, BreaksClaim);
        if (!reacts)
            AddMean(table, Columns.Reward);
        var metrics = cells.SelectMany(cell => cell.Summary.Means.Keys).Distinct().Except(Columns.OfAlgorithms);
        foreach (string metric in metrics)
            table.Add(metric, cell => Mean(cell, metric));
        table.Show();
        if (reacts)
            Explain(
                "This world reacts to play, so compare by reward. "
                + "Regret is only each round's shortfall, and can be least where reward is.");
    }

    private static void ShowNotions(List<CellOutcome> cells)
    {
        var notions = cells.SelectMany(cell => cell.Info.Notions).ToLookup(notion => notion.Entry.Label);
        List<NotionInfo> ofAll =
            [.. notions.Where(judged => judged.Count() == cells.Count).Select(judged => judged.First())];
        ShowByNotion("amount by notion", ofAll, Amount);
        ShowByNotion("runs that violate", ofAll.FindAll(notion => notion.IsRule), ViolatedRuns);

        var claimants = cells.FindAll(
            cell => cell.Info.ClaimedNotion is { } rule && notions[rule.Entry.Label].Count() < cells.Count);
        var claims = new FittedTable<CellOutcome>("by its own claim", claimants, Name);
        AddMean(claims, Columns.Regret);
        claims.Add("rule", cell => cell.Info.ClaimedNotion!.Sense);
        claims.Add("violated runs", cell => ViolatedRuns(cell, cell.Info.ClaimedNotion!.Entry.Label), BreaksClaim);
        claims.Show();

        var emptyByReason = notions.SelectMany(judged => judged)
            .Where(notion => notion.WhyEmpty is not null)
            .GroupBy(notion => notion.WhyEmpty);
        foreach (var empty in emptyByReason)
            Explain(
                $"{Missing} {string.Join(", ", empty.Select(notion => notion.Entry.Label).Distinct())}: "
                + $"{empty.Key}.");

        void ShowByNotion(string heading, List<NotionInfo> columns, Func<CellOutcome, string, string> textOf)
        {
            var table = new FittedTable<CellOutcome>(heading, columns.Count > 0 ? cells : [], Name);
            AddMean(table, Columns.Regret);
            foreach (string label in columns.Select(notion => notion.Entry.Label))
                table.Add(
                    label,
                    cell => textOf(cell, label),
                    cell => cell.Info.ClaimedNotion?.Entry.Label == label && BreaksClaim(cell));
            table.Show();
        }

        static string Amount(CellOutcome cell, string notion) =>
            Under(cell, notion) is { } summary ? Figures.WithError(summary.Amount) : Missing;

        static string ViolatedRuns(CellOutcome cell, string notion) =>
            Percent(Under(cell, notion)?.ViolatedRuns?.Value);
    }

    private static void ShowArms(List<CellOutcome> cells)
    {
        if (cells.Count == 0)
            return;
        if (cells[0].Info.ArmNames is not null)
            ShowByArm(
                cells[0].Info.Features == WorldFeatures.None ? "share of pulls" : "pulled in rounds",
                arm => Percent(arm.PullShare));
        foreach (string name in cells[0].Info.ArmValues)
            ShowByArm(name, arm => Number(arm.Values.TryGetValue(name, out double value) ? value : null));

        void ShowByArm(string heading, Func<ArmResult, string> textOf)
        {
            var table = new FittedTable<CellOutcome>(Screen.OneLine(heading), cells, cell => cell.Info.Subject.Label);
            foreach (var (index, arm) in cells[0].NamedArms.Index())
                table.Add(
                    cells[0].Info.ArmNames is null ? $"arm {arm.Name}" : arm.Name,
                    cell => textOf(cell.NamedArms[index]));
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
            table.Add(
                title,
                cell => Percent(runsOf(cell.Summary)?.Value),
                cell => runsOf(cell.Summary)?.Lower > cell.Info.ClaimedDelta);
    }

    private static void AddMean(FittedTable<CellOutcome> table, string column) =>
        table.Add($"{column} ± s.e.", cell => Mean(cell, column));

    private static void Explain(string text)
    {
        Screen.Line();
        Screen.Paragraph(text);
    }

    private static string UnfairRuns(CellOutcome cell) =>
        cell.Info.IsUnaudited ? "not audited"
        : cell.Summary.UnfairRuns is { } runs
            ? Percent(runs.Value) + (cell.Info.EstimatedAuditLevel is null ? "" : "*")
            : Missing;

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
        cell.Info.ClaimedNotion is { } rule
            ? Under(cell, rule.Entry.Label)?.ViolatedRuns?.Lower > rule.ClaimedDelta
            : BreaksPapersRule(cell);

    private static NotionSummary? Under(CellOutcome cell, string notion) =>
        cell.Summary.Notions?.GetValueOrDefault(notion);

    private static string Name(CellOutcome cell) =>
        cell.Summary.Failed == 0
            ? cell.Info.Subject.Label
            : $"{cell.Info.Subject.Label} ({cell.Summary.Failed:N0} failed)";

    private static string Mean(CellOutcome cell, string column) =>
        cell.Summary.Means.TryGetValue(column, out var estimate) ? Figures.WithError(estimate) : Missing;

    private static string Percent(double? share) => share is { } value ? Figures.Percent(value) : Missing;

    private static string Number(double? number) => number is { } value ? Figures.Number(value) : Missing;
}
