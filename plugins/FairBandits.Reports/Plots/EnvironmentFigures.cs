namespace FairBandits.Reports;

/// <summary>The figures of an environment's regret, reward, unfairness, metrics and abstentions.</summary>
internal sealed class EnvironmentFigures(EnvironmentCells environment)
{
    private const int MostMetrics = 6, MostNamed = 3;

    private readonly IReadOnlyList<CellResult> algorithms = environment.Shown, audited = environment.Audited;

    public Figure Reward()
    {
        CellResult[] ranked = [.. algorithms.OrderBy(Goal.Reward.Loss)];
        var rows = Axis.OfRows(ranked.Select(cell => cell.Info.Subject.Label));
        return environment.Figure(
            "reward",
            $"Total reward, highest first, and then regret, with 95% bars. {Goal.WhyReward}",
            [PanelOf(Goal.Reward), PanelOf(Goal.Regret)]);

        Panel PanelOf(Goal goal) =>
            new(goal.AxisFor(ranked), rows, [.. ranked.Select((cell, row) => Dot(cell, Point.Of(row, goal.In(cell))))]);

        Series Dot(CellResult cell, Point point) => new(null, environment.InkOf(cell), Mark.Dots, [point.Transposed()]);
    }

    public Figure Regret(RegretPanels wanted = RegretPanels.Both)
    {
        var curves = environment.Curves(Measures.Regret);
        var linear = new Panel(Scales.LinearRounds, Axis.FromZero("regret"), curves);
        // Zero gets a place only for an algorithm that stays there.
        var heights = Axis.Log("regret") with { KeepsZero = algorithms.Any(cell => Goal.Regret.In(cell).Mean == 0) };
        var logarithmic = new Panel(Scales.LogRounds, heights, curves);
        (Panel[] Panels, string Remark) shown = wanted switch
        {
            _ when algorithms.All(cell => Goal.Regret.In(cell).Mean <= 0) => ([linear], " No algorithm had any."),
            RegretPanels.Linear => ([linear], ""),
            RegretPanels.Log => ([logarithmic], ""),
            _ => ([linear, logarithmic], " The axes are linear in the first panel and logarithmic in the second."),
        };
        string[] notes = environment.Goal.IsGain
            ? ["This world reacts to play, so less regret need not mean more reward."]
            : [];
        return environment.Figure(
            "regret", $"Regret so far: the mean over runs, in its 95% band.{shown.Remark}", shown.Panels, notes: notes);
    }

    public Figure Unfairness()
    {
        var curves = audited.Select(
            cell => environment.CurveOf(cell, Measures.UnfairShare) with { Label = cell.AuditedLabel() });
        var claims = Levels(
            [.. audited.Where(cell => cell.Info.ClaimedDelta > 0)],
            cell => cell.Info.ClaimedDelta!.Value,
            delta => $"δ = {Say.Percent(delta)}",
            "each algorithm's δ");
        return environment.Figure(
            "unfairness",
            "The share of runs that have had an unfair round so far, by the paper's rule, in its exact 95% band. "
                + "A δ-fair algorithm stays under its δ.",
            [new(Scales.LogRounds, Axis.Share("runs unfair so far"), [.. curves, .. claims])],
            showsAudit: true,
            OtherClaims());
    }

    public Figure Tradeoff()
    {
        var goal = environment.Goal;
        var outcome = goal.AxisFor(audited);
        List<Panel> panels = [new(Axis.Share("unfair runs"), outcome, [.. audited.Select(ByUnfairRuns)])];
        if (audited.Where(cell => !cell.IsEstimated()).ToList() is [_, ..] exact)
        {
            string label = exact.Count < audited.Count ? "unfair rounds, where audited exactly" : "unfair rounds";
            panels.Add(new(Axis.FromZero(label) with { IsPercent = true }, outcome, [.. exact.Select(ByUnfairRounds)]));
        }

        string caption = $"{(goal.IsGain ? "Reward" : "Regret")} against unfairness by the paper's rule, "
            + $"with 95% bars. Nearer the {(goal.IsGain ? "upper" : "lower")} left corner is better.";
        return environment.Figure("tradeoff", caption, panels, showsAudit: true, OtherClaims());

        Series ByUnfairRuns(CellResult cell) =>
            Dot(cell, cell.Summary.UnfairRuns!.Value, Interval.Of(cell.Summary.UnfairRuns));

        Series ByUnfairRounds(CellResult cell)
        {
            var (unfair, rounds) = (cell.Mean(Measures.UnfairRounds)!, cell.Info.Rounds);
            Interval? range = Interval.Of(unfair) is var (lower, upper)
                ? new(Math.Max(0, lower / rounds), Math.Min(1, upper / rounds))
                : null;
            return Dot(cell, unfair.Mean / rounds, range);
        }

        Series Dot(CellResult cell, double share, Interval? range) => new(
            cell.AuditedLabel(),
            environment.InkOf(cell),
            Mark.Dots,
            [Point.Of(share, goal.In(cell)) with { XRange = range }]);
    }

    /// <summary>Null if no metric has a value.</summary>
    public Figure? Metrics(IEnumerable<string> metrics)
    {
        List<string> valued = [.. metrics.Where(metric => algorithms.Any(cell => cell.Curve(metric).Count > 0))];
        Panel[] panels =
            [.. valued.Take(MostMetrics).Select(metric => Scales.OverTime(metric, environment.Curves(metric)))];
        string[] notes = valued.Count > MostMetrics
            ? [$"Not shown: {Plural.Count(valued.Count - MostMetrics, "more metric")}."]
            : [];
        return panels.Length == 0 ? null
            : environment.Figure(
                "metrics",
                "The extra metrics: means over the runs that have a value, in 95% bands.",
                panels,
                notes: notes);
    }

    public Figure Abstentions()
    {
        var learners = environment.Shown;
        var bounds = Levels(
            [.. learners.Where(cell => double.IsFinite(cell.Info.Bound!.Value))],
            cell => cell.Info.Bound!.Value,
            bound => $"bound: {Say.Number(bound)}",
            "each learner's bound");
        Series[] series = [.. learners.Select(cell => environment.CurveOf(cell, Measures.Abstentions)), .. bounds];
        var panel = Scales.SuitLog(Scales.Heights(series))
            ? new Panel(Scales.LogRounds, Scales.Log("abstentions"), series)
            : new Panel(Scales.LinearRounds, Axis.FromZero("abstentions"), series);
        const string caption = "How often each learner has said “I don't know” so far: "
            + "the mean over runs in its 95% band, and the bound that the learner states, if finite.";
        return environment.Figure("abstentions", caption, [panel]);
    }

    private IEnumerable<string> OtherClaims()
    {
        List<string> labels =
            [.. algorithms.Where(cell => cell.Info.ClaimedNotion is not null).Select(cell => cell.Info.Subject.Label)];
        if (labels.Count > 0)
            yield return $"{Names.Some(labels, MostNamed)} {(labels.Count == 1 ? "claims" : "claim")} another rule "
                + "than the one shown here.";
    }

    // One grey line if all agree, else a line in the ink of each.
    private IEnumerable<Series> Levels(
        List<CellResult> cells, Func<CellResult, double> level, Func<double, string> nameOfOne, string nameOfMany)
    {
        double last = Math.Max(2, environment.Info.Rounds);
        return cells.Select(level).Distinct().ToArray() switch
        {
            [] => [],
            [var only] => [Series.Level(nameOfOne(only), Ink.Grey, only, 1, last)],
            _ =>
            [
                .. cells.Select(cell => Series.Level(null, environment.InkOf(cell), level(cell), 1, last)),
                new Series(nameOfMany, Ink.Grey, Mark.Guide, []),
            ],
        };
    }
}
