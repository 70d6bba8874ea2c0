namespace FairBandits.Reports;

/// <summary>A row for each algorithm and learner of an environment.</summary>
internal sealed class OutcomeTables(EnvironmentCells environment, IReadOnlyList<CellResult> cells)
{
    private const int MetricsInTable = 6, MostMetrics = 24, MostArms = 10, MostArmValues = 6;

    private readonly List<CellResult> algorithms = [.. cells];

    public IEnumerable<Table> OfAlgorithms(IReadOnlyList<string> metrics) =>
        OfMetrics(metrics).Concat(OfArmValues()).Prepend(OfOutcomes());

    private static TableCell UnfairRuns(CellResult cell) => cell.Info.IsUnaudited ? "not audited"
        : Column.Judged(cell.Summary.UnfairRuns, cell.Info.ClaimedDelta, cell.IsEstimated() ? "*" : "");

    private static TableCell Claimed(CellResult cell) => Claim.Of(cell) switch
    {
        null => "none",
        { Rule: null } claim => Say.Percent(claim.Delta),
        { IsBroken: true } claim =>
            new TableCell($"{Say.Percent(claim.Delta)} for {claim.Rule.Entry.Type} (broken)", Tone.Bad),
        var claim => $"{Say.Percent(claim.Delta)} for {claim.Rule.Entry.Type}",
    };

    private static TableCell MetricCell(CellResult cell, string metric)
    {
        var mean = cell.Mean(metric);
        return cell.LacksValues(metric)
            ? new TableCell(
                $"{Say.Mean(mean)} (from {mean!.Count:N0} of {Plural.Count(cell.Summary.Completed, "run")})", Tone.Warning)
            : Say.Mean(mean);
    }

    private static TableCell Number(double? value) => value is { } number ? Say.Number(number) : Say.Nothing;

    private Table OfOutcomes()
    {
        var goal = environment.Goal;
        var table = Column.Table(
            $"outcomes {environment.Label}",
            algorithms,
            Column.Mean(goal.Column),
            Column.Mean(goal.IsGain ? Measures.Regret : Measures.Reward),
            new("unfair runs", UnfairRuns),
            new("95% interval", cell => Column.Range(cell.Summary.UnfairRuns)),
            new("δ claimed", Claimed),
            Column.Mean(Measures.UniformRounds) with { Title = "uniform rounds" });
        return table with
        {
            Notes = ["Unfair runs are those that break the paper's rule.", .. Notices.OfAudits(algorithms)],
        };
    }

    private IEnumerable<Table> OfMetrics(IReadOnlyList<string> metrics)
    {
        string[] notes = metrics.Count > MostMetrics
            ? [$"Not shown: {Plural.Count(metrics.Count - MostMetrics, "more metric")}, in summary.json."]
            : [];
        foreach (string[] some in metrics.Take(MostMetrics).Chunk(MetricsInTable))
        {
            Column[] columns = [.. some.Select(metric => new Column(metric, cell => MetricCell(cell, metric)))];
            yield return Column.Table($"metrics {environment.Label}", algorithms, columns) with { Notes = notes };
        }
    }

    private IEnumerable<Table> OfArmValues()
    {
        List<CellResult> finished = algorithms.FindAll(cell => cell.Arms.Count > 0);
        if (finished is not [{ Info.ArmValues: [_, ..] names }, ..])
            yield break;
        int[] arms = ArmFigures.MostPulled(finished, MostArms);
        bool isAll = arms.Length == environment.Info.Arms && names.Count <= MostArmValues;
        foreach (string name in names.Take(MostArmValues))
        {
            Column[] columns =
                [.. arms.Select(arm => new Column(environment.ArmLabel(arm), cell => ValueOf(cell.Arms[arm], name)))];
            string note = $"Each arm's {Say.Quoted(name)} at the end of a run, averaged over runs."
                + (isAll ? "" : " More are in arms.csv.");
            var table = Column.Table($"arms {name} {environment.Label}", finished, columns);
            yield return table with { Headers = [$"each arm's {name}", .. table.Headers.Skip(1)], Notes = [note] };
        }

        static TableCell ValueOf(ArmResult arm, string name) =>
            Number(arm.Values.TryGetValue(name, out double value) ? value : null);
    }

    public Table OfLearners() => Column.Table(
        $"learners {environment.Label}",
        cells,
        Column.Mean(Measures.Abstentions),
        new("bound", cell => Number(cell.Info.Bound)),
        new("runs over it", cell => Column.Judged(cell.Summary.OverBoundRuns, cell.Info.ClaimedDelta)),
        new("largest error", cell => Number(cell.Summary.MaxError)),
        new("ε", cell => Number(cell.Info.Epsilon)),
        new("runs over it", cell => Column.Judged(cell.Summary.InaccurateRuns, cell.Info.ClaimedDelta)),
        new("δ", Claimed));
}
