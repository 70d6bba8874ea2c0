namespace FairBandits.Simulation;

/// <summary>The CSV files of algorithms' runs.</summary>
internal static class BanditSheets
{
    public const string ArmsFile = "arms.csv", NotionsFile = "notions.csv", FirstViolatedRound = "first_violated_round";
    public const string EstimatedAmount = "estimated_amount";

    private static readonly Field[] Labels = Field.Labels("algorithm");

    public static string AuditOf(CellInfo cell) => cell switch
    {
        { IsUnaudited: true } => "none",
        { EstimatedAuditLevel: null } => "exact",
        _ => "estimated",
    };

    /// <summary>One of an arm's values at the end of a run.</summary>
    public static double ArmValue(CellInfo cell, RunResult result, string name, int arm)
    {
        double[] curves = result[Keys.ArmValue(cell.ArmValues.ToList().IndexOf(name))];
        return curves.Length < cell.Arms ? RunResult.Empty : curves[curves.Length / cell.Arms * (arm + 1) - 1];
    }

    public static Sheet Runs(IReadOnlyList<CellInfo> cells, IReadOnlyList<string> metrics) => new(
        "runs.csv",
        [
            .. Labels, Field.Replicate, Field.Status, Field.Rounds,
            Field.Measure(Keys.Regret),
            Field.Measure(Keys.Reward),
            new("audit", row => AuditOf(row.Cell)),
            Field.Measure(Keys.UnfairRounds),
            Field.Measure(Keys.FirstUnfairRound),
            Field.Measure(Keys.UnequalTieRounds),
            Field.Measure(Keys.UniformRounds),
        ])
    {
        LaterFields =
        [
            .. metrics.Select((label, index) => Field.Measure(label, Keys.Metric(index))),
            .. cells.SelectMany(cell => cell.RunValues).Distinct().Select(name => Field.Measure(name, Keys.RunValue(name))),
            .. People.UnfairnessColumns.Where(_ => cells.Any(cell => cell.Attributes.Count > 0))
                .Select(name => Field.Measure(name)),
        ],
    };

    public static Sheet Rounds { get; } = new(
        "rounds.csv",
        [
            .. Labels,
            new("metric", row => row.Cell.RoundMetrics[MetricOf(row)].Key),
            new("round", row => RoundOf(row) + 1),
            new("value", row => row.Result.At(Keys.RoundValues(MetricOf(row)), RoundOf(row))),
            new("benchmark", row => row.Result.At(Keys.RoundBenchmarks(MetricOf(row)), RoundOf(row))),
        ])
    {
        IsOfMeans = true,
        RowsOf = cell => (int)(cell.RoundMetrics.Count * cell.Rounds),
    };

    public static Sheet Arms(IEnumerable<CellInfo> cells) => new(
        ArmsFile,
        [
            .. Labels,
            new("arm", row => row.Index + 1),
            new("name", row => row.Cell.ArmName(row.Index)),
            new(Keys.PullShare, row => row.Result.At(Keys.PullShare, row.Index)),
            new(Keys.PassedOverShare, row => row.Result.At(Keys.PassedOverShare, row.Index)),
        ])
    {
        IsOfMeans = true,
        IsAlwaysWritten = true,
        RowsOf = cell => cell.Arms,
        LaterFields = [.. cells.SelectMany(cell => cell.ArmValues).Distinct()
            .Select(name => new Field(name, row => ArmValue(row.Cell, row.Result, name, row.Index)))],
    };

    public static Sheet Notions(IEnumerable<CellInfo> cells) => new(
        NotionsFile,
        [
            .. Labels, Field.Replicate,
            new("notion", row => NotionOf(row).Label),
            new("amount", row => row.Result.Last(Keys.Amount(row.Index))),
            new("worst", row => row.Result.Last(Keys.Worst(row.Index))),
            new("violated_rounds", row => row.Result.Last(Keys.ViolatedRounds(row.Index))),
            new(FirstViolatedRound, row => row.Result.Last(Keys.FirstViolatedRound(row.Index))),
        ])
    {
        RowsOf = cell => cell.Notions.Count,
        LaterFields = [.. LaterFieldsOf([.. cells.SelectMany(cell => cell.Notions)])],
    };

    private static IEnumerable<Field> LaterFieldsOf(List<NotionInfo> notions)
    {
        foreach (string name in notions.SelectMany(notion => notion.Entry.Swept.Keys).Distinct())
            yield return SweptInNotion(name);
        if (notions.Exists(notion => notion.HasBenchmark))
            yield return new("benchmark_regret", row => row.Result.Last(Keys.BenchmarkRegret(row.Index)));
        if (notions.Exists(notion => notion.IsEstimated))
            yield return new(EstimatedAmount, row => row.Result.Last(Keys.EstimatedAmount(row.Index)));
    }

    private static int MetricOf(Row row) => (int)(row.Index / row.Cell.Rounds);

    private static int RoundOf(Row row) => (int)(row.Index % row.Cell.Rounds);

    private static Field SweptInNotion(string name) =>
        new(name, row => new Setting(NotionOf(row).Swept.GetValueOrDefault(name, ""))) { Prefix = "notion" };

    private static EntryInfo NotionOf(Row row) => row.Cell.Notions[row.Index].Entry;
}
