namespace FairBandits.Reports;

/// <summary>Each algorithm of an environment against each notion, and against the rule that it claims.</summary>
internal sealed class NotionTables(EnvironmentCells environment, IReadOnlyList<CellResult> cells)
{
    private const int NotionsInTable = 4, MostNotions = 24, MostFindings = 8;

    private readonly List<CellResult> algorithms = [.. cells.Where(cell => !cell.Info.IsLearner)];
    private readonly List<CellResult> finished = [.. environment.Finished.Where(cell => !cell.Info.IsLearner)];
    private readonly List<NotionInfo> notions = environment.Notions;

    public void AddTo(Page page)
    {
        List<CellResult> claimants = algorithms.FindAll(cell => cell.Info.ClaimedNotion is not null);
        if (notions.Count + claimants.Count == 0)
            return;

        page.Subheading("Notions of fairness");
        var findings = notions.Take(MostFindings).Select(notion => NotionFindings.Of(notion, finished, environment.Goal));
        foreach (string finding in findings.OfType<string>())
            page.Paragraph(finding);
        foreach (var some in notions.Take(MostNotions).Chunk(NotionsInTable))
            page.Add(OfNotions(some));
        if (notions.Count > MostNotions)
            page.Paragraph($"Not shown: {Say.Count(notions.Count - MostNotions, "more notion")}, in notions.csv.", Tone.Aside);
        if (claimants.Count > 0)
            page.Add(OfClaims(claimants));
    }

    private Table OfNotions(NotionInfo[] some)
    {
        Column[] columns = [Column.Mean(environment.Goal.Column), .. some.SelectMany(ColumnsOf)];
        List<string> notes = ["A notion's amount is summed over rounds, and 0 is perfect; the least is in bold."];
        if (Array.Exists(some, notion => notion.IsRule))
            notes.Add("An algorithm counts as fair by a rule if no run violated it, or no more than the δ that it claims for that rule.");
        notes.AddRange(some.Where(notion => notion.Sense != notion.Entry.Label).Select(notion => $"{Say.Quoted(notion.Entry.Label)} is {notion.Sense}."));
        return Column.Table($"notions {environment.Label}", algorithms, columns) with { Notes = [.. notes, .. Notions.WhyEmpty(some, algorithms)] };
    }

    private IEnumerable<Column> ColumnsOf(NotionInfo notion)
    {
        var leaders = notion.Leaders(finished).ToHashSet(ReferenceEqualityComparer.Instance);
        yield return new Column(
            $"{notion.Entry.Label}: amount",
            cell => new TableCell(Say.Mean(cell.Under(notion)?.Amount), leaders.Contains(cell) ? Tone.Good : Tone.Plain));
        if (notion.IsRule)
        {
            yield return new Column(
                $"{notion.Entry.Label}: violated runs", cell => Column.Judged(cell.Under(notion)?.ViolatedRuns, cell.Own(notion)!.ClaimedDelta));
        }
    }

    private Table OfClaims(List<CellResult> claimants)
    {
        var table = Column.Table(
            $"claims {environment.Label}",
            claimants,
            new("claims the rule", cell => RuleOf(cell).Name()) { HoldsWords = true },
            new("δ", cell => Say.Percent(Claim.Of(cell)!.Delta)),
            new("violated runs", cell => Column.Judged(Claim.Of(cell)!.Runs, Claim.Of(cell)!.Delta)),
            new("95% interval", cell => Column.Range(Claim.Of(cell)!.Runs)),
            new("amount", cell => Say.Mean(cell.Under(RuleOf(cell))?.Amount)),
            Column.Mean(environment.Goal.Column));
        var empty = claimants.Select(RuleOf).Where(rule => rule.WhyEmpty is not null).DistinctBy(rule => rule.Entry.Label).ToList();
        return table with { Notes = ["A claim is judged by its own rule alone.", .. Notions.WhyEmpty(empty, claimants)] };

        static NotionInfo RuleOf(CellResult cell) => cell.Info.ClaimedNotion!;
    }
}
