namespace FairBandits.Reports;

/// <summary>Final outcomes against one swept parameter.</summary>
internal sealed class SweepFigure
{
    private const int MostMetrics = 2, MostNotions = 4;

    private readonly Sweep sweep;
    private readonly Cast cast;
    private readonly SweepAxis axis;
    private readonly List<SweepLine> lines;
    private readonly List<CellResult> cells, unswept;
    private readonly List<string> metrics;
    private readonly Goal goal;
    private readonly PowerLaw?[] fits;

    public SweepFigure(Sweep sweep, Results results, Cast cast)
    {
        this.sweep = sweep;
        this.cast = cast;
        axis = new SweepAxis(sweep);
        lines = [.. sweep.Lines.Where(line => cast.Shows(line.First))];
        cells = [.. lines.SelectMany(line => line.Steps).Select(step => step.Cell)];
        unswept = axis.Numbers is null ? [] : [.. results.Cells.Where(IsUnsweptRival)];
        var valued = results.Provenance.Metrics
            .Union(cells.SelectMany(cell => cell.Info.RunValues.Concat(cell.Info.RoundMetrics.Select(one => one.Key))))
            .Where(metric => cells.Exists(cell => cell.Mean(metric) is not null));
        metrics = [.. valued.Take(MostMetrics)];
        goal = cells.Select(cell => Goal.Of(cell.Info)).MaxBy(each => each.IsGain)!;
        fits = [.. lines.Select(Fit)];
    }

    private bool HasFits => fits.Any(fit => fit is not null);

    private bool ClaimsOtherRules => cells.Exists(cell => cell.Info.ClaimedNotion is not null);

    public Figure Draw(Scales scales)
    {
        var main = scales.Impose(MainPanel());
        bool showsFits = HasFits && main is { X.IsLog: true, Y.IsLog: true };
        if (showsFits)
            main = main with { Series = [.. main.Series, .. lines.Zip(fits, Guide).OfType<Series>()] };

        string caption = $"Final outcomes against {Say.Quoted(sweep.Parameter)}, with 95% bars."
            + (showsFits ? " Dotted lines are least-squares fits to the logarithms." : "")
            + (unswept.Count > 0 ? " Level lines belong to those for which it is not swept." : "")
            + (ClaimsOtherRules ? " Each point's claim is judged by the rule claimed at that point." : "")
            + (goal.IsGain ? $" {Goal.WhyReward}" : "");
        string name = $"sweep {sweep.Parameter} {sweep.Chapter.FilePrefix}{sweep.Setting}";
        Panel[] panels = [main, .. FurtherPanels().Where(HasPoints)];
        return scales.Impose(new Figure(name, caption, panels) { Heading = sweep.Setting, Notes = [.. Notes()] });
    }

    /// <summary>Null if no line has a slope.</summary>
    public Table? Slopes() => !HasFits ? null : new Table(
        $"slopes {sweep.Parameter} {sweep.Setting}",
        [
            sweep.Chapter.Subject,
            $">log-log slope of {goal.Column} against {sweep.Parameter}",
            ">95% interval",
        ],
        [.. lines.Zip(fits, SlopeRow)]);

    private static IReadOnlyList<TableCell> SlopeRow(SweepLine line, PowerLaw? fit) =>
        [line.Label, fit is null ? Say.Nothing : $"{fit.Slope:0.000}", Say.Range(fit?.Interval)];

    private static bool HasPoints(Panel panel) => panel.Series.Any(series => series.Points.Count > 0);

    private static string Legend(SweepLine line, PowerLaw? fit) =>
        line.Label + (line.First.IsEstimated() ? "*" : "") + (fit is null ? "" : $": slope {Say.Slope(fit)}");

    // Only a parameter of algorithms, or of learners, leaves others on the same environment unswept.
    private bool IsUnsweptRival(CellResult cell) => cell.Info.Environment.Label == cells[0].Info.Environment.Label
        && !cell.Info.Environment.Swept.ContainsKey(sweep.Parameter)
        && !cell.Info.Subject.Swept.ContainsKey(sweep.Parameter)
        && Chapter.Of(cell.Info) == sweep.Chapter && cell.Summary.Completed > 0 && cast.Shows(cell);

    private PowerLaw? Fit(SweepLine line) => axis.Numbers is null || axis.IsTolerance || goal.IsGain ? null
        : PowerLaw.Fit([.. axis.Place(line).Select(step => (step.X, goal.In(step.Cell)))]);

    private Series? Guide(SweepLine line, PowerLaw? fit) =>
        fit?.Between(axis.Place(line)[0].X, axis.Place(line)[^1].X, cast.InkOf(line.First));

    private Panel MainPanel()
    {
        var levels = unswept.Select(cell => new Series(
            cell.Info.Subject.Label,
            cast.InkOf(cell),
            Mark.Curve,
            [Point.Of(axis.Numbers![0], goal.In(cell)), Point.Of(axis.Numbers[^1], goal.In(cell))]));
        var outcome = goal.IsGain ? new Axis(goal.Column) : Axis.FromZero(goal.Column);
        return axis.PanelOf(outcome, [.. LinesOf((x, cell) => Point.Of(x, goal.In(cell))), .. levels]);
    }

    private IEnumerable<Panel> FurtherPanels()
    {
        if (!ClaimsOtherRules || cells.Exists(cell => Claim.Of(cell) is null))
            yield return OfShares("unfair runs", cell => cell.Summary.UnfairRuns);
        yield return OfShares("inaccurate runs", cell => cell.Summary.InaccurateRuns);
        if (ClaimsOtherRules)
            yield return OfShares("runs violating the claim", cell => Claim.Of(cell)?.Runs);

        var notions = Notions.CommonTo(cells).Where(notion => cells.Exists(cell => cell.Under(notion) is not null));
        foreach (var notion in notions.Take(MostNotions))
            yield return OfMeans(Axis.FromZero(NotionFigures.AmountOf(notion)), cell => cell.Under(notion)?.Amount);
        foreach (string metric in metrics)
            yield return OfMeans(new Axis(metric), cell => cell.Mean(metric));
    }

    private Panel OfShares(string label, Func<CellResult, Share?> shareOf) =>
        axis.PanelOf(Axis.Share(label), LinesOf((x, cell) => shareOf(cell) is { } share ? Point.Of(x, share) : null));

    private Panel OfMeans(Axis outcome, Func<CellResult, Estimate?> meanOf) =>
        axis.PanelOf(outcome, LinesOf((x, cell) => meanOf(cell) is { } mean ? Point.Of(x, mean) : null));

    private Series[] LinesOf(Func<double, CellResult, Point?> measure) =>
    [
        .. lines.Zip(fits, (line, fit) => new Series(
            Legend(line, fit),
            cast.InkOf(line.First),
            Mark.JoinedDots,
            [.. Series.Thin(axis.Place(line)).Select(step => measure(step.X, step.Cell)).OfType<Point>()])),
    ];

    private IEnumerable<string> Notes()
    {
        foreach (string metric in metrics.Where(metric => cells.Exists(cell => cell.LacksValues(metric))))
            yield return $"Means of {Say.Quoted(metric)} leave out the runs that gave it no value.";
        if (lines.Count < sweep.Lines.Count)
            yield return $"Not shown: {Plural.Count(sweep.Lines.Count - lines.Count, "more line")}.";
        if (HasFits)
            yield return $"Slopes are of log {goal.Column} against log {sweep.Parameter}, with 95% intervals.";
        var empties = Notions.WhyEmpty(Notions.CommonTo(cells), cells);
        foreach (string note in axis.Notes.Concat(empties).Concat(Notices.ForFigure(cells, showsAudit: true)))
            yield return note;
    }
}
