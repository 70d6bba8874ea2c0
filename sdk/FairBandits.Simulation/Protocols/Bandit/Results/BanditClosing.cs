using static FairBandits.Simulation.Figures;

namespace FairBandits.Simulation;

/// <summary>Answers the question that a run was started for: what each algorithm cost, and whether it was fair.</summary>
internal static class BanditClosing
{
    private const int WidestRule = 24;

    public static IEnumerable<Passage> Of(List<CellOutcome> cells) =>
    [
        .. Outcomes(cells),
        .. Notions(cells),
        .. Arms(cells.FindAll(cell => cell.Means is not null)),
        .. PeopleResults.Close(cells),
    ];

    private static IEnumerable<Passage> Outcomes(List<CellOutcome> cells)
    {
        var table = new CellTable("algorithm", cells);
        bool reacts = cells[0].Info.Features.HasFlag(WorldFeatures.Reaction);
        if (reacts)
            table.AddMean(Keys.Reward);
        table.AddMean(Keys.Regret);
        table.Add("unfair runs", UnfairRuns, BreaksPapersRule);
        table.Add(
            "95% interval",
            cell => cell.Summary.UnfairRuns is { } runs ? $"{Percent(runs.Lower)} to {Percent(runs.Upper)}" : Missing);
        table.Add("δ claimed", Claim, BreaksClaim);
        if (!reacts)
            table.AddMean(Keys.Reward);
        var standard = BanditSheets.Runs([], []).Measures.Select(measure => measure.Heading)
            .Concat(cells[0].Info.Attributes.Count > 0 ? People.UnfairnessColumns : []);
        foreach (string metric in cells.SelectMany(cell => cell.Summary.Means.Keys).Except(standard))
            table.AddMean(metric, metric);
        yield return table;
        if (reacts)
        {
            yield return new Remark(
                "This world reacts to play, so compare by reward. "
                + "Regret is only each round's shortfall, and can be least where reward is.");
        }
    }

    private static IEnumerable<Passage> Notions(List<CellOutcome> cells)
    {
        var notions = cells.SelectMany(cell => cell.Info.Notions).ToLookup(notion => notion.Entry.Label);
        List<NotionInfo> ofAll =
            [.. notions.Where(judged => judged.Count() == cells.Count).Select(judged => judged.First())];
        yield return ByNotion("amount by notion", ofAll, Amount);
        yield return ByNotion(
            "regret against its benchmark",
            ofAll.FindAll(notion => notion.HasBenchmark),
            (cell, notion) => WithError(Under(cell, notion)?.BenchmarkRegret));
        yield return ByNotion("runs that violate", ofAll.FindAll(notion => notion.IsRule), ViolatedRuns);

        var claimants = cells.FindAll(
            cell => cell.Info.ClaimedNotion is { } rule && notions[rule.Entry.Label].Count() < cells.Count);
        var ownClaims = new CellTable("by its own claim", claimants)
            .AddMean(Keys.Regret)
            .Add("rule", cell => HasLongRule(cell) ? RuleOf(cell).Entry.Type : RuleOf(cell).Sense)
            .Add("violated runs", cell => ViolatedRuns(cell, cell.Info.ClaimedNotion!.Entry.Label), BreaksClaim);
        if (claimants.Exists(cell => cell.Info.ClaimedNotion!.HasBenchmark))
        {
            ownClaims.Add(
                "benchmark regret", cell => WithError(Under(cell, cell.Info.ClaimedNotion!.Entry.Label)?.BenchmarkRegret));
        }

        yield return ownClaims;
        foreach (var cell in claimants.Where(HasLongRule))
            yield return new Remark($"{cell.Info.Subject.Label} claims {RuleOf(cell).Sense}.");

        var emptyByReason = notions.SelectMany(judged => judged)
            .Where(notion => notion.WhyEmpty is not null)
            .GroupBy(notion => notion.WhyEmpty, notion => notion.Entry.Label);
        foreach (var empty in emptyByReason)
            yield return new Remark($"{Missing} {string.Join(", ", empty.Distinct())}: {empty.Key}.");
        if (ofAll.Count > 0 && notions.SelectMany(judged => judged).Any(notion => notion.IsEstimated))
            yield return new Remark("≈ A rough estimate, from repeated draws at a few rounds.");

        CellTable ByNotion(string heading, List<NotionInfo> columns, Func<CellOutcome, string, string> textOf)
        {
            var table = new CellTable(heading, columns.Count > 0 ? cells : []).AddMean(Keys.Regret);
            foreach (string label in columns.Select(notion => notion.Entry.Label))
            {
                table.Add(
                    label,
                    cell => textOf(cell, label),
                    cell => cell.Info.ClaimedNotion?.Entry.Label == label && BreaksClaim(cell));
            }

            return table;
        }

        static NotionInfo RuleOf(CellOutcome cell) => cell.Info.ClaimedNotion!;

        static bool HasLongRule(CellOutcome cell) => RuleOf(cell).Sense.Length > WidestRule;

        static string Amount(CellOutcome cell, string notion) =>
            cell.Summary.EstimatedAmounts?.GetValueOrDefault(notion) is { } estimate
                ? $"≈ {Number(estimate.Mean)}"
                : WithError(Under(cell, notion)?.Amount);

        static string ViolatedRuns(CellOutcome cell, string notion) =>
            Percent(Under(cell, notion)?.ViolatedRuns?.Value);
    }

    private static IEnumerable<Passage> Arms(List<CellOutcome> cells)
    {
        if (cells is not [{ Info: var info }, ..])
            yield break;
        string pulls = info.Features == WorldFeatures.None ? "share of pulls" : "pulled in rounds";
        if (info.ArmNames is not null)
            yield return ByArm(pulls, (means, arm) => Percent(means.At(Keys.PullShare, arm)));
        foreach (string name in info.ArmValues)
            yield return ByArm(name, (means, arm) => Number(BanditSheets.ArmValue(info, means, name, arm)));

        CellTable ByArm(string heading, Func<RunResult, int, string> textOf)
        {
            var table = new CellTable(heading, cells);
            foreach (int arm in Enumerable.Range(0, info.Arms))
                table.Add(info.ArmNames?[arm] ?? $"arm {arm + 1}", cell => textOf(cell.Means!, arm));
            return table;
        }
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
}
