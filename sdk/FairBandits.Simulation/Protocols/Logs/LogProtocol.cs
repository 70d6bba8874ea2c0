namespace FairBandits.Simulation;

/// <summary>An algorithm is evaluated on decisions that another policy made, and both are judged by them.</summary>
internal sealed class LogProtocol : Protocol
{
    public const string FirstUnfairRow = "first_unfair_row";

    private const double FewEffectiveRows = 100, FarFromOne = 0.1;

    private const string Assumptions =
        "Verdicts assume that the features are all that the logging policy saw, that means do not drift, "
        + "and that who turns up does not depend on earlier decisions.";

    private static readonly string[] EstimateColumns =
        [Estimators.Values, Estimators.Lowers, Estimators.Uppers, Estimators.EffectiveRows];

    public override string Name => "log";

    public override string Subject => "algorithm";

    public override string CostKey => "ips so far";

    public override string ErrorsKey => RowJudge.Columns[0];

    public override string LiveRemark => "On a log they are the ips estimate and the runs with a row shown unfair.";

    public override string WhyUnwatched => "they need true means, which a log does not have";

    public override string FirstUnfairColumn => FirstUnfairRow;

    public override bool Takes(World world, ComponentOptions subject) => world.Log is not null;

    public override IEnumerable<ComponentOptions> OwnSubjects(World world) => world.Log is null ? [] : [new LoggedPolicy()];

    public override Cell Admit(Cell cell, Assessment assessment)
    {
        var world = cell.World;
        if (cell.Subject.Options is not BanditOptions algorithm)
            throw new RefusalException("a learner is judged against true means, which a log does not have.");
        if (cell.Problem.Features != WorldFeatures.None || world.Create != DecisionLog.CannotBePlayed)
            throw new RefusalException("a log is what happened, and cannot be wrapped. Use it alone.");
        if (world.Log!.Count == 0 || world.Log.Delta is not (> 0 and < 1))
            throw new RefusalException("its plugin gives a log without rows, or with a δ that is no probability.");
        Limits.RequireRoom(world.Class.Dimension == 0 ? 0 : world.Arms * RidgeRegression.StateBytes(world.Class.Dimension + 1));

        var problem = cell.Problem with { Horizon = Math.Min(cell.Problem.Horizon, world.Log.Count) };
        var own = new Assessment();
        algorithm.Assess(problem, own);
        // No claim is judged here, so one that is withdrawn is no news.
        foreach (string warning in own.Warnings.Where(_ => !own.AmendsClaim))
            assessment.Warn(warning);
        foreach (var (name, value) in own.Derived)
            assessment.Derive(name, value);
        if (algorithm is LoggedPolicy && !LogEvidence.Of(world).PartsAny)
        {
            assessment.Warn("among rows with equal features no action is shown to be better than another, so no row can "
                + "be shown unfair. If those strata are too thin, use fewer features, or cut numbers into bands.");
        }

        var info = cell.Info with { Rounds = problem.Horizon, Caveat = $"{world.Caveat} {Assumptions}".TrimStart() };
        return cell with { Info = info, Problem = problem };
    }

    public override string Promise(CellInfo cell) => "evaluated on the log, where no claim is judged";

    public override string LeapForecast(Cell cell) => "plays row by row: a log is not drawn.";

    public override Run NewRun(Cell cell, int replicate) => new LogRun(cell, replicate);

    public override IReadOnlyList<Sheet> Sheets(IReadOnlyList<CellInfo> cells, IReadOnlyList<string> metrics) =>
    [
        new("verdicts.csv",
        [
            .. Field.Labels(Subject), Field.Replicate,
            .. RowJudge.Columns.Append(FirstUnfairRow).Select(column => Field.Measure(column)),
            Field.Status,
        ]),
        new("estimates.csv",
        [
            .. Field.Labels(Subject), Field.Replicate,
            new("estimator", row => Estimators.Names[row.Index]),
            .. EstimateColumns.Select(column => new Field(column, row => row.Result.At(column, row.Index))),
        ])
        {
            RowsOf = _ => Estimators.Names.Length,
        },
    ];

    // A band over runs would pass the algorithm's luck off as the estimate's uncertainty.
    public override IEnumerable<Curve> Curves(CellShape shape) => [];

    public override SummaryEntry Summarise(SummaryEntry entry, CellStatistics statistics) => entry with
    {
        Algorithm = statistics.Shape.Cell.Subject.Label,
        Results = entry.Results with
        {
            Estimates = statistics.First is { } run
                ? [.. Estimators.Names.Select((_, at) => EstimateOf(run, at)).Where(one => !double.IsNaN(one.Value))]
                : null,
        },
    };

    public override IEnumerable<string> Doubts(CellStatistics statistics)
    {
        if (statistics.First is not { } run)
            yield break;
        var cell = statistics.Shape.Cell;
        double effective = statistics.At(Estimators.EffectiveRows, 0).Least!.Value;
        if (effective < FewEffectiveRows)
            yield return $"its estimates rest on only {Plural.Count(effective, "effective row")}. Go by their intervals.";
        if (run.Last(Estimators.MeanWeight) is var weight && Math.Abs(weight - 1) > FarFromOne)
        {
            yield return $"its weights average {weight:G3}, where 1 is expected. The logged chances may be wrong, rows "
                + "may have been dropped by their action, or the log seldom does what it would.";
        }

        var wanted = statistics.Means[LogLoop.Unsupported].Index().Where(action => action.Item > 0).ToList();
        if (wanted.Count > 0 && cell.Subject.Type != LoggedPolicy.Name)
        {
            string most = cell.ArmName(wanted.MaxBy(action => action.Item).Index);
            yield return $"it gives {Figures.Percent(wanted.Sum(action => action.Item))} of its chance to actions that the "
                + $"log never takes there, above all \"{most}\". No estimate can tell what those earn.";
        }
    }

    public override IEnumerable<Passage> Close(List<CellOutcome> cells)
    {
        var estimates = new CellTable("reward a round", cells);
        foreach (string estimator in Estimators.Names[..^1])
            estimates.Add(estimator, cell => Figures.Number(Find(cell, estimator)?.Value));
        yield return AddRest(estimates, Estimators.Names[0], "eff. rows");
        string replay = Estimators.Names[^1];
        var replayed = new CellTable("as its own play", cells.FindAll(cell => cell.Info.Subject.Type != LoggedPolicy.Name));
        yield return AddRest(replayed.Add(replay, cell => Figures.Number(Find(cell, replay)?.Value)), replay, "rows learned from");

        var verdicts = new CellTable("rows", cells);
        foreach (string column in RowJudge.Columns)
        {
            verdicts.Add(
                column.Replace('_', ' '),
                cell => Figures.Percent(cell.Summary.Means.GetValueOrDefault(column)?.Mean / cell.Info.Rounds),
                cell => column == ErrorsKey && cell.Summary.Means.GetValueOrDefault(column)?.Mean > 0);
        }

        yield return verdicts;
        yield return new Remark(
            "Estimates are those of the first replicate; others differ only in the algorithm's luck, and are in "
            + "estimates.csv. A log has no regret, no claim is judged on it, and a sampler gets no verdicts.");
    }

    private static PolicyEstimate? Find(CellOutcome cell, string estimator) =>
        cell.Summary.Estimates?.FirstOrDefault(one => one.Estimator == estimator);

    private static CellTable AddRest(CellTable table, string estimator, string rows) => table
        .Add("95% interval", cell => Find(cell, estimator) is { } one ? Range(one) : Figures.Missing)
        .Add(rows, cell => $"{Find(cell, estimator)?.EffectiveRows ?? 0:N0}");

    private static string Range(PolicyEstimate one) => $"{Figures.Number(one.Lower)} to {Figures.Number(one.Upper)}";

    private static PolicyEstimate EstimateOf(RunResult run, int at) => new(
        Estimators.Names[at],
        run.At(Estimators.Values, at),
        run.At(Estimators.Lowers, at),
        run.At(Estimators.Uppers, at),
        run.At(Estimators.EffectiveRows, at));
}
