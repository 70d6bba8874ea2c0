namespace FairBandits.Reports;

/// <summary>The figures that set an environment's algorithms against its notions of fairness.</summary>
internal sealed class NotionFigures(EnvironmentCells environment)
{
    private const int MostNotions = 12, MostRanksTicked = 10;

    private readonly IReadOnlyList<CellResult> algorithms = environment.Shown;

    private readonly List<NotionInfo> valued =
        environment.Notions.FindAll(notion => environment.Shown.Any(cell => cell.Under(notion) is not null));

    private IEnumerable<NotionInfo> Shown => valued.Take(MostNotions);

    public IEnumerable<Figure> All()
    {
        if (valued.Count > 1 && algorithms.Count > 1)
            yield return Ranks();
        if (valued.Count == 0)
            yield break;
        yield return Tradeoffs();
        yield return Make(
            "notion curves",
            "Each notion's amount, summed over the rounds so far: the mean over runs, in its 95% band.",
            [.. Shown.Select(notion => Scales.OverTime(AmountOf(notion), environment.Curves(notion.Curve)))]);
    }

    public static string AmountOf(NotionInfo notion) => $"unfairness by {notion.Entry.Label}";

    private Figure Ranks()
    {
        var goal = environment.Goal;
        List<double?[]> losses =
        [
            .. Shown.Select(notion => algorithms.Select(cell => cell.Under(notion)?.Amount.Mean).ToArray()),
            [.. algorithms.Select(goal.Loss)],
        ];
        var lines = algorithms.Select((cell, index) =>
            new Series(cell.Info.Subject.Label, environment.InkOf(cell), Mark.JoinedDots, [.. Points(index)]));
        var ticks = Enumerable.Range(1, algorithms.Count)
            .Where(rank => algorithms.Count <= MostRanksTicked || rank == 1 || rank % 5 == 0);
        var ranks = new Axis("rank, best first")
        {
            Ticks = [.. ticks.Select(rank => (double)rank)],
            Covers = [1, algorithms.Count],
        };
        return Make(
            "notion ranks",
            $"How each notion's mean amount ranks the algorithms, and how {goal.Column} does. "
                + "Lines cross where two rows disagree. The next figure shows how large the gaps are.",
            [new(ranks, Axis.OfRows(Shown.Select(notion => notion.Entry.Label).Append(goal.Column)), [.. lines])]);

        IEnumerable<Point> Points(int algorithm) =>
            from row in losses.Index()
            where row.Item[algorithm] is not null
            select new Point(1 + row.Item.Count(loss => loss < row.Item[algorithm]), row.Index);
    }

    private Figure Tradeoffs()
    {
        var goal = environment.Goal;
        var outcome = goal.AxisFor(algorithms) with { IsShared = true };
        string caption = $"{(goal.IsGain ? "Reward" : "Regret")} against each notion's amount, summed over rounds, "
            + $"with 95% bars. Nearer the {(goal.IsGain ? "upper" : "lower")} left corner is better.";
        return Make("notions", caption, [.. Shown.Select(PanelOf)]);

        Panel PanelOf(NotionInfo notion)
        {
            var judged = algorithms.Where(cell => cell.Under(notion) is not null);
            Series[] dots = [.. judged.Select(cell => Dot(cell, cell.Under(notion)!.Amount))];
            return new Panel(Scales.For(AmountOf(notion), dots.Select(dot => dot.Points[0].X)), outcome, dots);
        }

        Series Dot(CellResult cell, Estimate amount)
        {
            Interval? range = Interval.Of(amount) is var (lower, upper) ? new(Math.Max(0, lower), upper) : null;
            return new(
                cell.Info.Subject.Label,
                environment.InkOf(cell),
                Mark.Dots,
                [Point.Of(amount.Mean, goal.In(cell)) with { XRange = range }]);
        }
    }

    private Figure Make(string kind, string caption, IReadOnlyList<Panel> panels)
    {
        var notes = Notions.WhyEmpty(environment.Notions, algorithms);
        if (valued.Count > MostNotions)
            notes = notes.Append($"Not shown: {Plural.Count(valued.Count - MostNotions, "more notion")}.");
        return environment.Figure(kind, caption, panels, notes: notes);
    }
}
