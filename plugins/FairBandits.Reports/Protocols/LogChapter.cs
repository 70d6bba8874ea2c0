namespace FairBandits.Reports;

/// <summary>Algorithms on a log. Replicates differ only in luck there, so their spread is shown nowhere.</summary>
internal sealed class LogChapter : Chapter
{
    private const string Logged = "logged", ShownUnfair = "shown_unfair";

    private static readonly string[] Estimators = ["ips", "snips", "dr", "replay"];
    private static readonly string[] Verdicts = [ShownUnfair, "shown_fair", "undecided"];

    public override string Subject => "algorithm";

    public override bool HasSweeps => false;

    public override string Definitions =>
        "On a log, an estimate is of the mean reward a round that an algorithm's chances would have earned over the "
        + "log's rows, and is that of the first replicate. A row is shown unfair if an action had a higher chance than "
        + "one that the log shows to be better. A log has no regret, and no claim is judged on it.";

    public override Goal GoalOf(CellInfo info) => new(ShownUnfair, IsGain: false);

    public override string Finding(EnvironmentCells environment)
    {
        var own = environment.Finished.FirstOrDefault(IsLogged);
        var best = environment.Finished.Where(cell => !IsLogged(cell)).MaxBy(cell => Find(cell, "dr")?.Value);
        string verdict = own?.Mean(ShownUnfair)?.Mean is > 0 and var rows
            ? $"the log's own policy is shown unfair in {Plural.Count(rows, "row")}."
            : "no row of the log's own policy is shown unfair, which does not make it fair.";
        return best is not null && Find(best, "dr") is { } estimate
            ? $"{verdict} The highest doubly robust estimate of an algorithm's reward a round is that of "
                + $"{best.Quoted()}, {Say.Number(estimate.Value)}, with the 95% interval {Range(estimate)}."
            : verdict;
    }

    public override string Finding(IReadOnlyList<EnvironmentCells> environments)
    {
        int unfair = environments.Count(log => log.Finished.Any(cell => IsLogged(cell) && cell.Mean(ShownUnfair)?.Mean > 0));
        return $"the log's own policy is shown unfair in {unfair:N0}.";
    }

    public override void Tabulate(HtmlReport report, EnvironmentCells environment, IReadOnlyList<CellResult> cells)
    {
        report.Page.Add(Column.Table(
            $"estimates {environment.Label}",
            cells,
            [.. Estimators[..^1].Select(ValueOf), .. RestOf("ips", "effective rows"), ValueOf("replay"), .. RestOf("replay", "rows")]));
        var shares = Verdicts.Select(verdict => new Column(
            $"rows {verdict.Replace('_', ' ')}",
            cell => cell.Mean(verdict) is { } rows
                ? new TableCell(Say.Percent(rows.Mean / cell.Info.Rounds), verdict == ShownUnfair && rows.Mean > 0 ? Tone.Bad : Tone.Plain)
                : Say.Nothing));
        var verdicts = Column.Table($"verdicts {environment.Label}", cells, [.. shares]);
        report.Page.Add(verdicts with { Notes = [$"{environment.Info.Caveat} A sampler gets no verdicts."] });
    }

    public override void Illustrate(HtmlReport report, EnvironmentCells environment)
    {
        var rows = Axis.OfRows(environment.Shown.Select(cell => cell.Info.Subject.Label));
        report.Add(environment.Figure(
            "estimates",
            "Each estimate of the mean reward a round, with a 95% interval for what it estimates. The first three "
                + "estimate one thing, and share an interval; replay uses only the rows that the algorithm learned from.",
            [.. Estimators.Select(PanelOf)]));

        Panel PanelOf(string estimator)
        {
            var all = environment.Shown.SelectMany(cell => cell.Summary.Estimates ?? []);
            var axis = new Axis("reward a round") { Covers = [.. all.SelectMany(one => new[] { one.Lower, one.Upper })] };
            return new Panel(axis, rows, [.. environment.Shown.Select((cell, row) => Dot(cell, row, estimator))])
            {
                Title = estimator,
            };
        }

        Series Dot(CellResult cell, int row, string estimator) => new(
            null,
            environment.InkOf(cell),
            Mark.Dots,
            Find(cell, estimator) is { } one ? [new Point(one.Value, row) { XRange = new(one.Lower, one.Upper) }] : []);
    }

    private static bool IsLogged(CellResult cell) => cell.Info.Subject is { Type: Logged, Label: Logged };

    private static PolicyEstimate? Find(CellResult cell, string estimator) =>
        cell.Summary.Estimates?.FirstOrDefault(one => one.Estimator == estimator);

    private static string Range(PolicyEstimate one) => Say.Range(new Interval(one.Lower, one.Upper));

    private static Column ValueOf(string estimator) =>
        new(estimator, cell => Find(cell, estimator) is { } one ? Say.Number(one.Value) : Say.Nothing);

    private static Column[] RestOf(string estimator, string rows) =>
    [
        new("95% interval", cell => Find(cell, estimator) is { } one ? Range(one) : Say.Nothing),
        new(rows, cell => $"{Find(cell, estimator)?.EffectiveRows ?? 0:N0}"),
    ];
}
