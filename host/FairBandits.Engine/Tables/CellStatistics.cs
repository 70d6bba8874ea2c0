using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>Folds a cell's runs, in replicate order, into its summary, curves and arms.</summary>
internal sealed class CellStatistics
{
    private readonly CellInfo cell;
    private readonly Intervals intervals;
    private readonly long[] checkpoints;
    private readonly Measure[] measures;
    private readonly RunningMean[] totals, pullShares, passedOverShares;
    private readonly (Series Series, RunningMean[] Means)[] curves;
    private readonly NotionStatistics[] notions;
    private readonly int[] firstUnfairByCheckpoint;
    private int completed, failed, inaccurate, overBound;
    private double? maxError;

    public CellStatistics(CellInfo cell, RunManifest manifest, Intervals intervals)
    {
        this.cell = cell;
        this.intervals = intervals;
        checkpoints = Checkpoints.For(cell.Rounds, manifest.CheckpointsPerDecade);
        measures = Columns.Measured(cell.IsLearner, manifest.Metrics);
        totals = new RunningMean[measures.Length];
        pullShares = new RunningMean[cell.IsLearner ? 0 : cell.Arms];
        passedOverShares = new RunningMean[pullShares.Length];
        curves = [.. Series.For(cell, manifest).Select(series => (series, new RunningMean[checkpoints.Length]))];
        notions = [.. cell.Notions.Select(notion => new NotionStatistics(notion))];
        firstUnfairByCheckpoint = new int[checkpoints.Length];
    }

    public double Seconds { get; private set; }

    /// <summary>Whether the environment changed, in some run, means that it had declared fixed.</summary>
    public bool MovedFixedMeans { get; private set; }

    public void Add(RunResult result)
    {
        Seconds += result.Seconds;
        if (result.Failure is not null)
        {
            failed++;
            return;
        }

        completed++;
        MovedFixedMeans |= result.MovedFixedMeans;
        foreach (var (notion, outcome) in notions.Zip(result.Notions))
            notion.Add(outcome);
        for (int column = 0; column < measures.Length; column++)
            totals[column].Add(measures[column].Of(result) ?? RunResult.Empty);
        foreach (var (series, means) in curves)
            RunningMean.AddAll(means, series.Of(result));
        for (int arm = 0; arm < pullShares.Length; arm++)
        {
            pullShares[arm].Add(result.Arms[arm].PullShare);
            passedOverShares[arm].Add(result.Arms[arm].PassedOverShare);
        }

        if (result.Learning is { } learning)
        {
            overBound += learning.Abstentions > cell.Bound ? 1 : 0;
            inaccurate += learning.InaccurateRounds > 0 ? 1 : 0;
            if (!double.IsNaN(learning.MaxError))
                maxError = Math.Max(maxError ?? 0, learning.MaxError);
        }

        if (result.Play?.FirstUnfairRound is { } first and >= 1)
        {
            int index = Array.BinarySearch(checkpoints, Math.Min(first, cell.Rounds));
            firstUnfairByCheckpoint[index < 0 ? ~index : index]++;
        }
    }

    public CellSummary Summarise()
    {
        var means = new Dictionary<string, Estimate>();
        for (int column = 0; column < measures.Length; column++)
        {
            if (totals[column].ToEstimate() is { } estimate)
                means[measures[column].Name] = estimate;
        }

        var summary = new CellSummary { Completed = completed, Failed = failed, Means = means };
        if (completed == 0)
            return summary;
        if (cell.IsUnaudited)
            return summary with { Notions = SummariseNotions() };
        if (!cell.IsLearner)
        {
            return summary with
            {
                UnfairRuns = intervals.ShareOf(firstUnfairByCheckpoint.Sum(), completed),
                Notions = SummariseNotions(),
            };
        }
        return summary with
        {
            InaccurateRuns = intervals.ShareOf(inaccurate, completed),
            OverBoundRuns = intervals.ShareOf(overBound, completed),
            MaxError = maxError,
        };
    }

    public IEnumerable<(string Curve, int? Arm, CurvePoint Point, int Runs)> Curves()
    {
        foreach (var (series, means) in curves)
        {
            foreach (var (round, mean) in checkpoints.Zip(means))
            {
                if (mean.ToEstimate() is not { } estimate)
                    continue;
                double? halfWidth = intervals.HalfWidth(estimate);
                var point = new CurvePoint(round, estimate.Mean, estimate.Mean - halfWidth, estimate.Mean + halfWidth);
                yield return (series.Name, series.Arm, point, estimate.Count);
            }
        }

        bool hasAuditedRuns = completed > 0 && !cell.IsLearner && !cell.IsUnaudited;
        for (int index = 0, unfair = 0; index < checkpoints.Length && hasAuditedRuns; index++)
        {
            var share = intervals.ShareOf(unfair += firstUnfairByCheckpoint[index], completed);
            var point = new CurvePoint(checkpoints[index], share.Value, share.Lower, share.Upper);
            yield return (Columns.UnfairShare, null, point, completed);
        }
    }

    public IEnumerable<ArmResult> Arms()
    {
        var ofArm = curves.ToLookup(curve => curve.Series.Arm);
        for (int arm = 0; arm < pullShares.Length && completed > 0; arm++)
        {
            double passedOver = cell.IsUnaudited ? RunResult.Empty : passedOverShares[arm].Mean;
            yield return new ArmResult(cell.ArmName(arm), pullShares[arm].Mean, passedOver)
            {
                Values = ofArm[arm].Where(curve => curve.Means[^1].ToEstimate() is not null)
                    .ToDictionary(curve => curve.Series.Name, curve => curve.Means[^1].Mean),
            };
        }
    }

    private Dictionary<string, NotionSummary>? SummariseNotions()
    {
        var summaries = new Dictionary<string, NotionSummary>();
        foreach (var notion in notions)
        {
            if (notion.Summarise(intervals) is { } summary)
                summaries[notion.Label] = summary;
        }

        return summaries.Count > 0 ? summaries : null;
    }
}
