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
    private readonly int[] firstUnfairByCheckpoint;
    private int completed, failed, inaccurate, overBound;
    private double maxError;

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
        firstUnfairByCheckpoint = new int[checkpoints.Length];
    }

    public double Seconds { get; private set; }

    public void Add(RunResult result)
    {
        Seconds += result.Seconds;
        if (result.Failure is not null)
        {
            failed++;
            return;
        }

        completed++;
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
            maxError = Math.Max(maxError, learning.MaxError);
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
        if (!cell.IsLearner)
            return summary with { UnfairRuns = intervals.ShareOf(firstUnfairByCheckpoint.Sum(), completed) };
        return summary with
        {
            InaccurateRuns = intervals.ShareOf(inaccurate, completed),
            OverBoundRuns = intervals.ShareOf(overBound, completed),
            MaxError = maxError,
        };
    }

    public IEnumerable<(string Curve, CurvePoint Point, int Runs)> Curves()
    {
        foreach (var (series, means) in curves)
        {
            foreach (var (round, mean) in checkpoints.Zip(means))
            {
                if (mean.ToEstimate() is not { } estimate)
                    continue;
                double? halfWidth = intervals.HalfWidth(estimate);
                var point = new CurvePoint(round, estimate.Mean, estimate.Mean - halfWidth, estimate.Mean + halfWidth);
                yield return (series.Name, point, estimate.Count);
            }
        }

        for (int index = 0, unfair = 0; index < checkpoints.Length && completed > 0 && !cell.IsLearner; index++)
        {
            var share = intervals.ShareOf(unfair += firstUnfairByCheckpoint[index], completed);
            yield return (Columns.UnfairShare, new CurvePoint(checkpoints[index], share.Value, share.Lower, share.Upper), completed);
        }
    }

    public IEnumerable<ArmResult> Arms()
    {
        for (int arm = 0; arm < pullShares.Length && completed > 0; arm++)
            yield return new ArmResult(cell.ArmName(arm), pullShares[arm].Mean, passedOverShares[arm].Mean);
    }
}
