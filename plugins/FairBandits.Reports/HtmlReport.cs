namespace FairBandits.Reports;

/// <summary>The report from top to bottom.</summary>
internal sealed class HtmlReport(Results results, HtmlReportOptions options)
{
    private const int MostTabledCells = 500, MostTabledEnvironments = 100, MostDerived = 12;

    private readonly Cast cast = new(results.Cells, options.Styles);
    private readonly Scales scales = new(options.XScale, options.YScale);

    public Page Page { get; } =
        new(Path.GetFileNameWithoutExtension(results.Provenance.ExperimentFile)) { Style = options.FigureStyle() };

    public Provenance Provenance => results.Provenance;

    public PairedDifferences Pairing => field ??= new PairedDifferences(results);

    // Both panels would be the same under the user's scales.
    public RegretPanels RegretPanels =>
        options.Regret == RegretPanels.Both && scales != new Scales() ? RegretPanels.Linear : options.Regret;

    public Page Compose()
    {
        var parts = results.Cells.Index()
            .GroupBy(pair => (pair.Item.Info.Environment.Label, pair.Item.Info.Protocol))
            .Select(cells => new EnvironmentCells([.. cells], cast))
            .ToList();
        List<EnvironmentCells[]> environments = [.. parts.GroupBy(part => part.Label, (_, own) => own.ToArray())];
        int fitting = MostTabledCells / environments[0].Sum(part => part.All.Count);
        int mostTabled = Math.Max(options.Environments, Math.Clamp(fitting, 1, MostTabledEnvironments));

        Page.Paragraph(Findings.Of(parts), Tone.Lead);
        if (environments is [var only])
            ExplainGoal(only[0]);
        foreach (string definitions in parts.Select(part => part.Chapter.Definitions).Distinct())
            Page.Paragraph(definitions, Tone.Aside);
        Notices.AddTo(Page, results.Cells);
        SayWhatIsLeftOut(environments.Count, mostTabled);

        SweepSection.AddTo(Page, results, cast, scales);
        using var pairing = Pairing;
        foreach (var (index, environment) in environments.Take(mostTabled).Index())
        {
            Introduce(environment, withFinding: environments.Count > 1);
            Array.ForEach(environment, Tabulate);
            foreach (var part in environment.Where(part => index < options.Environments && part.Shown.Count > 0))
                part.Chapter.Illustrate(this, part);
        }

        ProvenanceSection.AddTo(Page, results);
        return Page;
    }

    public void Add(params IEnumerable<Figure?> figures)
    {
        foreach (var figure in figures.OfType<Figure>())
            Page.Add(scales.Impose(figure));
    }

    private void SayWhatIsLeftOut(int environments, int mostTabled)
    {
        if (cast.LeftOut > 0)
        {
            Page.Paragraph(
                $"Figures show at most {Cast.MostShown} algorithms and as many learners, and so leave out "
                    + $"{cast.LeftOut:N0}. All are in curves.csv and summary.json.",
                Tone.Warning);
        }

        if (environments > options.Environments)
        {
            Page.Paragraph(
                $"Figures are drawn for {options.Environments} of {Plural.Count(environments, "environment")}"
                    + (environments > mostTabled ? $" and tables for {mostTabled}; all are in summary.json" : "")
                    + ". For more figures, run “fairbandits report” on this folder with “--set environments=N”.",
                Tone.Aside);
        }
    }

    private void Introduce(EnvironmentCells[] environment, bool withFinding)
    {
        var info = environment[0].Info;
        Page.Heading(info.Environment.Label);
        string dimensions = info.Dimension > 0 ? $"{Plural.Count(info.Dimension, "dimension")}, " : "";
        string size = $"{Plural.Count(info.Arms, "arm")}, {dimensions}"
            + $"{Plural.Count(info.Rounds, "round")}, {Plural.Count(results.Provenance.Replicates, "replicate")}.";
        Page.Paragraph(string.Join(' ', WorldNotes.Of(info).Prepend(size)), Tone.Aside);
        if (!withFinding)
            return;
        Page.Paragraph(Findings.Of(environment));
        ExplainGoal(environment[0]);
        if (info.Caveat is { } caveat)
            Page.Paragraph(caveat, Tone.Warning);
    }

    private void ExplainGoal(EnvironmentCells environment)
    {
        if (environment.Goal.IsGain && environment.Shown.Count > 0)
            Page.Paragraph(Goal.WhyReward, Tone.Warning);
    }

    private void Tabulate(EnvironmentCells environment)
    {
        List<CellResult> cells = [.. environment.All.Take(MostTabledCells)];
        environment.Chapter.Tabulate(this, environment, cells);
        if (environment.All.Count > MostTabledCells)
            Page.Paragraph(
                $"{Plural.Count(environment.All.Count - cells.Count, "more row")} in summary.json.", Tone.Aside);
        if (cells.FindAll(cell => cell.Info.Derived.Count > 0) is [_, ..] deriving)
            Page.Listing("Derived parameters", string.Join('\n', deriving.Select(Derived)));
    }

    private static string Derived(CellResult cell) => $"{cell.Info.Subject.Label}: "
        + string.Join(
            ", ", cell.Info.Derived.Take(MostDerived).Select(pair => $"{pair.Key} = {Say.Number(pair.Value)}"))
        + (cell.Info.Derived.Count > MostDerived ? ", and more in run.json" : "");
}
