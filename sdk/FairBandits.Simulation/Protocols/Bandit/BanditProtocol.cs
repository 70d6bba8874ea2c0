namespace FairBandits.Simulation;

/// <summary>An algorithm plays in a simulated world, and is audited against the truth.</summary>
internal sealed class BanditProtocol : Protocol
{
    public override string Name => "bandit";

    public override string Subject => "algorithm";

    public override string CostKey => Keys.Regret;

    public override string ErrorsKey => Keys.UnfairRounds;

    public override bool IsWatched => true;

    public override string FirstUnfairColumn => Keys.FirstUnfairRound;

    public override bool Takes(World world, ComponentOptions subject) => subject is BanditOptions;

    public override Cell Admit(Cell cell, Assessment assessment)
    {
        var algorithm = (BanditOptions)cell.Subject.Options;
        RewardQueue.RequireRoom(cell.Problem);
        double? claimed = Claims.Assess(algorithm, cell.Problem, assessment);
        bool isEstimated = algorithm is SamplerOptions { DrawChangesState: false };
        if (isEstimated && EstimatedAudit.Weakness(cell.Problem) is { } weakness)
            assessment.Warn(weakness);
        bool hasMeritRegret = cell.Problem is { HasMerit: true, AcceptanceCost: null };
        var info = cell.Info with
        {
            ClaimedDelta = claimed,
            EstimatedAuditLevel = isEstimated ? EstimatedAudit.Level : null,
            IsUnaudited = algorithm is SamplerOptions { DrawChangesState: true },
            ArmValues = cell.World.ArmValues,
            Attributes = cell.World.Attributes,
            RunValues = [.. hasMeritRegret ? [Keys.MeritRegret] : Array.Empty<string>(), .. algorithm.Reports],
        };
        return cell with { Info = info, Claim = assessment.OwnClaim };
    }

    public override bool IsSound(CellInfo cell) =>
        !cell.RunValues.Concat<object>(cell.Attributes).Contains(null)
        && cell.Attributes.All(attribute => !attribute.Values.Contains(null))
        && cell.RoundMetrics.Count * cell.Rounds <= Observers.MostRecordedRounds;

    public override string Promise(CellInfo cell)
    {
        string claim = cell switch
        {
            { ClaimedNotion: { } rule } => $"claims {rule.Sense} with δ = {rule.ClaimedDelta}",
            { ClaimedDelta: { } delta } => $"claims δ = {delta}",
            _ => "claims no fairness",
        };
        if (cell.IsUnaudited)
            return $"{claim}; drawing changes its state, so it is not audited";
        return claim + (cell.EstimatedAuditLevel is null ? "" : "; sampling-only, so its audit is estimated");
    }

    // Components opt in through their states, so a run is started to see them.
    public override string LeapForecast(Cell cell)
    {
        using var run = new AlgorithmRun(cell, replicate: 1);
        try
        {
            run.Start();
        }
        catch (Exception error)
        {
            var failure = run.Failed(error).Failure!;
            return $"whether it leaps is not known, since the {failure.Component} failed: {failure.Reason}";
        }

        if (run.WhyPlain is { } reason)
            return $"plays round by round: {reason}.";
        return run.Watchers.FirstThatCannotLeap is { } watcher
            ? $"plays round by round: \"{watcher.Entry.Label}\" needs to see every round."
            : "leaps over quiet rounds.";
    }

    public override Run NewRun(Cell cell, int replicate) => new AlgorithmRun(cell, replicate);

    public override IReadOnlyList<Sheet> Sheets(IReadOnlyList<CellInfo> cells, IReadOnlyList<string> metrics) =>
    [
        BanditSheets.Runs(cells, metrics), BanditSheets.Arms(cells), BanditSheets.Notions(cells),
        PeopleResults.Sheet, BanditSheets.Rounds,
    ];

    public override IEnumerable<Curve> Curves(CellShape shape) =>
    [
        new(Keys.Regret, Keys.Regret),
        .. shape.Metrics.Select((label, index) => new Curve(label, Keys.Metric(index))),
        .. shape.Cell.Notions.Select((notion, index) => new Curve(notion.Curve, Keys.Amount(index))),
        .. shape.Cell.ArmValues.SelectMany((name, index) => Enumerable.Range(0, shape.Cell.Arms)
            .Select(arm => new Curve(name, Keys.ArmValue(index)) { Index = arm, Arm = arm })),
        .. shape.Cell.RunValues.Select(name => new Curve(name, Keys.RunValue(name))),
        .. PeopleResults.Curves(shape.Cell),
        new(Keys.UnfairShare, Keys.UnfairShare) { IsShare = true },
    ];

    public override IEnumerable<(string Key, double[] Values)> Derive(CellShape shape, RunResult result)
    {
        double first = result.Last(Keys.FirstUnfairRound);
        if (!shape.Cell.IsUnaudited)
            yield return (Keys.UnfairShare, Array.ConvertAll(shape.Marks, mark => first <= mark ? 1.0 : 0));
    }

    public override SummaryEntry Summarise(SummaryEntry entry, CellStatistics statistics)
    {
        var cell = statistics.Shape.Cell;
        Dictionary<string, NotionSummary> notions = [];
        Dictionary<string, Estimate> estimates = [], means = new(entry.Results.Means);
        foreach (var (index, label) in cell.Notions.Select(notion => notion.Entry.Label).Index())
        {
            if (Mean(Keys.EstimatedAmount(index)) is { } estimate)
                estimates[label] = estimate;
            if (Mean(Keys.Amount(index)) is not { } amount)
                continue;
            var violated = statistics.ShareOf(statistics.Last(Keys.ViolatedRounds(index)));
            notions[label] = new(amount, Mean(Keys.Worst(index))!, violated)
            {
                BenchmarkRegret = Mean(Keys.BenchmarkRegret(index)),
            };
        }

        foreach (var (index, (label, power)) in cell.RoundMetrics.Index())
        {
            if (RoundRecorder.Statistic(statistics.Means, index, power) is var statistic && double.IsFinite(statistic))
                means[label] = new Estimate(statistic, null, statistics.Completed);
        }

        return entry with
        {
            Algorithm = cell.Subject.Label,
            Audit = BanditSheets.AuditOf(cell),
            ClaimedRule = cell.ClaimedNotion is { } rule ? new(rule.Entry.Label, rule.ClaimedDelta!.Value) : null,
            Results = entry.Results with
            {
                UnfairRuns = statistics.ShareOf(statistics.Last(Keys.UnfairShare)),
                Notions = notions.Count > 0 ? notions : null,
                EstimatedAmounts = estimates,
                Means = means,
                People = PeopleResults.Summarise(statistics),
            },
        };

        Estimate? Mean(string key) => statistics.Last(key).ToEstimate();
    }

    public override IEnumerable<Passage> Close(List<CellOutcome> cells) => BanditClosing.Of(cells);

    public override Positions ReleasedOrder(CellShape shape) => new(
        [
            null, Keys.Reward, Keys.UnfairRounds, Keys.FirstUnfairRound, Keys.UnequalTieRounds, Keys.UniformRounds,
            .. new string?[shape.Metrics.Count],
            .. shape.Cell.Notions.SelectMany((_, index) =>
                new[] { Keys.Worst(index), Keys.ViolatedRounds(index), Keys.FirstViolatedRound(index) }),
        ],
        [.. Curves(shape).Where(curve => !curve.IsShare).GroupBy(curve => curve.Key, (key, all) => (key, all.Count()))],
        [Keys.PullShare, Keys.PassedOverShare]);
}
