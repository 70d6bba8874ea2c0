namespace FairBandits.Reports;

/// <summary>The report from top to bottom.</summary>
internal sealed class HtmlReport(Results results, HtmlReportOptions options)
{
    private const int MostTabledCells = 500, MostTabledEnvironments = 100;

    private const string Definitions =
        "By the paper's rule, a round is unfair if an arm is likelier to be pulled than one "
        + "whose true mean is no lower, and a run is unfair if any of its rounds is. "
        + "Regret is the expected reward lost against the best choice in "
        + "each round. ± gives a standard error; bands, bars and intervals are 95%.";

    private readonly Page page =
        new(Path.GetFileNameWithoutExtension(results.Provenance.ExperimentFile)) { Style = options.FigureStyle() };

    private readonly Cast cast = new(results.Cells, options.Styles);
    private readonly Scales scales = new(options.XScale, options.YScale);

    // Both panels would be the same under the user's scales.
    private RegretPanels RegretPanels =>
        options.Regret == RegretPanels.Both && scales != new Scales() ? RegretPanels.Linear : options.Regret;

    public Page Compose()
    {
        var groups = results.Cells.Index().GroupBy(pair => pair.Item.Info.Environment.Label);
        List<EnvironmentCells> environments = [.. groups.Select(cells => new EnvironmentCells([.. cells], cast))];
        int mostTabled = Math.Max(
            options.Environments, Math.Clamp(MostTabledCells / environments[0].All.Count, 1, MostTabledEnvironments));

        page.Paragraph(Findings.Overall(environments), Tone.Lead);
        if (environments is [var only])
            ExplainGoal(only);
        page.Paragraph(Definitions, Tone.Aside);
        Notices.AddTo(page, results.Cells);
        SayWhatIsLeftOut(environments.Count, mostTabled);

        SweepSection.AddTo(page, results, cast, scales);
        using var pairing = new PairedDifferences(results);
        foreach (var (index, environment) in environments.Take(mostTabled).Index())
        {
            Introduce(environment, withFinding: environments.Count > 1);
            bool isIllustrated = index < options.Environments;
            Tabulate(environment);
            if (isIllustrated && environment.Algorithms.Count > 0)
                IllustrateAlgorithms(environment, pairing);
            if (isIllustrated && environment.Learners.Count > 0)
                Add(new EnvironmentFigures(environment).Abstentions());
        }

        ProvenanceSection.AddTo(page, results);
        return page;
    }

    private void SayWhatIsLeftOut(int environments, int mostTabled)
    {
        if (cast.LeftOut > 0)
        {
            page.Paragraph(
                $"Figures show at most {Cast.MostShown} algorithms and as many learners, and so leave out "
                    + $"{cast.LeftOut:N0}. All are in curves.csv and summary.json.",
                Tone.Warning);
        }

        if (environments > options.Environments)
        {
            page.Paragraph(
                $"Figures are drawn for {options.Environments} of {Plural.Count(environments, "environment")}"
                    + (environments > mostTabled ? $" and tables for {mostTabled}; all are in summary.json" : "")
                    + ". For more figures, run “fairbandits report” on this folder with “--set environments=N”.",
                Tone.Aside);
        }
    }

    private void Introduce(EnvironmentCells environment, bool withFinding)
    {
        var info = environment.Info;
        page.Heading(environment.Label);
        string dimensions = info.Dimension > 0 ? $"{Plural.Count(info.Dimension, "dimension")}, " : "";
        string size = $"{Plural.Count(info.Arms, "arm")}, {dimensions}"
            + $"{Plural.Count(info.Rounds, "round")}, {Plural.Count(results.Provenance.Replicates, "replicate")}.";
        page.Paragraph(string.Join(' ', WorldNotes.Of(info).Prepend(size)), Tone.Aside);
        if (!withFinding)
            return;
        page.Paragraph(Findings.Of(environment));
        ExplainGoal(environment);
        if (info.Caveat is { } caveat)
            page.Paragraph(caveat, Tone.Warning);
    }

    private void ExplainGoal(EnvironmentCells environment)
    {
        if (environment.Goal.IsGain && environment.Algorithms.Count > 0)
            page.Paragraph(Goal.WhyReward, Tone.Warning);
    }

    private void Tabulate(EnvironmentCells environment)
    {
        List<CellResult> cells = [.. environment.All.Take(MostTabledCells)];
        new OutcomeTables(environment, cells).AddTo(page, results.Provenance.Metrics);
        if (environment.All.Count > MostTabledCells)
            page.Paragraph(
                $"{Plural.Count(environment.All.Count - cells.Count, "more row")} in summary.json.", Tone.Aside);
        new NotionTables(environment, cells).AddTo(page);
    }

    private void IllustrateAlgorithms(EnvironmentCells environment, PairedDifferences pairing)
    {
        var (figures, arms) = (new EnvironmentFigures(environment), new ArmFigures(environment));
        bool reacts = environment.Goal.IsGain;
        // Where the world reacts, the reward and what became of each arm are the news.
        if (reacts)
            Add(figures.Reward(), arms.Values());
        Add(new NotionFigures(environment).All());
        Add(figures.Regret(RegretPanels));
        if (environment.Audited.Count > 0)
            Add(figures.Unfairness(), figures.Tradeoff());
        Add(arms.Shares(), reacts ? null : arms.Values());
        PairedSection.AddTo(page, environment, pairing.Of(environment), results.Provenance.Replicates);
        Add(figures.Metrics(results.Provenance.Metrics));
    }

    private void Add(params IEnumerable<Figure?> figures)
    {
        foreach (var figure in figures.OfType<Figure>())
            page.Add(scales.Impose(figure));
    }
}
