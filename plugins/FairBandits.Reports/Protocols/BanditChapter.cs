namespace FairBandits.Reports;

/// <summary>Algorithms in a simulated world.</summary>
internal sealed class BanditChapter : Chapter
{
    public override string Subject => "algorithm";

    public override Goal GoalOf(CellInfo info) =>
        info.Features.HasFlag(WorldFeatures.Reaction) ? Goal.Reward : Goal.Regret;

    public override string Finding(EnvironmentCells environment)
    {
        List<CellResult> cells = [.. environment.Finished];
        var notions = environment.Notions;
        return BanditFindings.Of(cells, environment.Goal)
            + (Notions.Conflict(notions, cells) ? $" {NotionFindings.Conflict(notions, cells)}" : "");
    }

    public override string Finding(IReadOnlyList<EnvironmentCells> environments) => BanditFindings.Overall(environments);

    public override void Tabulate(HtmlReport report, EnvironmentCells environment, IReadOnlyList<CellResult> cells)
    {
        foreach (var table in new OutcomeTables(environment, cells).OfAlgorithms(MetricsOf(report, environment)))
            report.Page.Add(table);
        new NotionTables(environment, cells).AddTo(report.Page);
    }

    public override void Illustrate(HtmlReport report, EnvironmentCells environment)
    {
        var (figures, arms) = (new EnvironmentFigures(environment), new ArmFigures(environment));
        bool reacts = environment.Goal.IsGain;
        // Where the world reacts, the reward and what became of each arm are the news.
        if (reacts)
            report.Add(figures.Reward(), arms.Values());
        report.Add(new NotionFigures(environment).All());
        report.Add(figures.Regret(report.RegretPanels));
        if (environment.Audited.Count > 0)
            report.Add(figures.Unfairness(), figures.Tradeoff());
        report.Add(arms.Shares(), reacts ? null : arms.Values());
        PairedSection.AddTo(report.Page, environment, report.Pairing.Of(environment), report.Provenance.Replicates);
        report.Add(figures.Metrics(MetricsOf(report, environment)));
        new PeopleSection(environment).AddTo(report);
    }

    private static string[] MetricsOf(HtmlReport report, EnvironmentCells environment) =>
    [
        .. report.Provenance.Metrics,
        .. environment.All.SelectMany(cell => cell.Info.RunValues).Distinct(),
        .. environment.Info.RoundMetrics.Select(metric => metric.Key),
    ];
}
