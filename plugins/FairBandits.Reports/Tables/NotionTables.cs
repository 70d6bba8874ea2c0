namespace FairBandits.Reports;

/// <summary>Each algorithm of an environment against each notion, and against the rule that it claims.</summary>
internal sealed class NotionTables(EnvironmentCells environment, IReadOnlyList<CellResult> cells)
{
    private const int NotionsInTable = 4, MostNotions = 24, MostFindings = 8;

    private readonly List<CellResult> algorithms = [.. cells];
    private readonly List<CellResult> finished = [.. environment.Finished];
    private readonly List<NotionInfo> notions = environment.Notions;

    public void AddTo(Page page)
    {
        List<CellResult> claimants = algorithms.FindAll(cell => cell.Info.ClaimedNotion is not null);
        if (notions.Count + claimants.Count == 0)
            return;

        page.Subheading("Notions of fairness");
        var findings = notions.Take(MostFindings)
            .Select(notion => NotionFindings.Of(notion, finished, environment.Goal));
        foreach (string finding in findings.OfType<string>())
            page.Paragraph(finding);
        foreach (var some in notions.Take(MostNotions).Chunk(NotionsInTable))
            page.Add(OfAmounts(some));
        foreach (var rules in notions.Take(MostNotions).Where(notion => notion.IsRule).Chunk(NotionsInTable))
            page.Add(OfViolations(rules));
        foreach (var some in notions.Take(MostNotions).Where(notion => notion.HasBenchmark).Chunk(NotionsInTable))
            page.Add(OfBenchmarks(some));
        if (notions.Count > MostNotions)
            page.Paragraph(
                $"Not shown: {Plural.Count(notions.Count - MostNotions, "more notion")}, in notions.csv.", Tone.Aside);
        if (claimants.Count > 0)
            page.Add(OfClaims(claimants));
    }

    private Table OfAmounts(NotionInfo[] some)
    {
        const string meaning = "Each notion's amount, summed over rounds: 0 is perfect, and the least is in bold.";
        var senses = some.Where(notion => notion.Sense != notion.Entry.Label)
            .Select(notion => $"{Say.Quoted(notion.Entry.Label)} is {notion.Sense}.");
        if (algorithms.Exists(cell => some.Any(notion => cell.Own(notion)!.IsEstimated)))
            senses = senses.Append("≈ marks a rough estimate, from repeated draws at a few rounds.");
        return BesideGoal(
            "notions", some.Select(AmountOf), [meaning, .. senses, .. Notions.WhyEmpty(some, algorithms)]);
    }

    private Table OfBenchmarks(NotionInfo[] some) => BesideGoal(
        "benchmarks",
        some.Select(notion => new Column(
            $"regret under {notion.Entry.Label}", cell => Say.Mean(cell.Under(notion)?.BenchmarkRegret))),
        ["Regret under a notion is counted against the best policy that keeps it. Breaking it can give less than 0."]);

    private Table OfViolations(NotionInfo[] rules)
    {
        const string meaning = "An algorithm counts as fair by a rule if no run violated it, "
            + "or no more than the δ that it claims for that rule.";
        var columns = rules.Select(rule => new Column(
            $"runs violating {rule.Entry.Label}",
            cell => Column.Judged(cell.Under(rule)?.ViolatedRuns, cell.Own(rule)!.ClaimedDelta)));
        return BesideGoal("violations", columns, [meaning, .. Notions.WhyEmpty(rules, algorithms)]);
    }

    private Table BesideGoal(string kind, IEnumerable<Column> columns, IReadOnlyList<string> notes)
    {
        var table = Column.Table(
            $"{kind} {environment.Label}", algorithms, [Column.Mean(environment.Goal.Column), .. columns]);
        return table with { Notes = notes };
    }

    private Column AmountOf(NotionInfo notion)
    {
        var leaders = notion.Leaders(finished).ToHashSet(ReferenceEqualityComparer.Instance);
        return new Column(
            notion.Entry.Label,
            cell => cell.Summary.EstimatedAmounts?.GetValueOrDefault(notion.Entry.Label) is { } estimate
                ? $"≈ {Say.Number(estimate.Mean)}"
                : new TableCell(Say.Mean(cell.Under(notion)?.Amount), leaders.Contains(cell) ? Tone.Good : Tone.Plain));
    }

    private Table OfClaims(List<CellResult> claimants)
    {
        List<Column> columns =
        [
            new("claims the rule", cell => RuleOf(cell).Name()) { HoldsWords = true },
            new("δ", cell => Say.Percent(Claim.Of(cell)!.Delta)),
            new("violated runs", cell => Column.Judged(Claim.Of(cell)!.Runs, Claim.Of(cell)!.Delta)),
            new("95% interval", cell => Column.Range(Claim.Of(cell)!.Runs)),
            new("amount", cell => Say.Mean(cell.Under(RuleOf(cell))?.Amount)),
            Column.Mean(environment.Goal.Column),
        ];
        if (claimants.Exists(cell => RuleOf(cell).HasBenchmark))
            columns.Add(new("benchmark regret", cell => Say.Mean(cell.Under(RuleOf(cell))?.BenchmarkRegret)));
        var table = Column.Table($"claims {environment.Label}", claimants, columns);
        var empty = claimants.Select(RuleOf)
            .Where(rule => rule.WhyEmpty is not null)
            .DistinctBy(rule => rule.Entry.Label)
            .ToList();
        return table with
        {
            Notes = ["A claim is judged by its own rule alone.", .. Notions.WhyEmpty(empty, claimants)],
        };

        static NotionInfo RuleOf(CellResult cell) => cell.Info.ClaimedNotion!;
    }
}
