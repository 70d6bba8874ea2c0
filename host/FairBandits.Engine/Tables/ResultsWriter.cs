using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Tables;

/// <summary>
/// Turns the store into the final files. They depend on the stored runs and the plan alone, so they are the same for
/// any threads, shards and resumptions.
/// </summary>
internal static class ResultsWriter
{
    public static readonly string[] CurveColumns = ["environment", "kind", "label", "curve", "round", "mean", "lower", "upper", "runs"];
    public static readonly string[] ArmColumns = ["environment", "algorithm", "arm", "name", "pull_share", "passed_over_share"];

    /// <summary>Writes the files, and returns the cells' outcomes in the plan's order.</summary>
    public static List<CellOutcome> Write(ResultsFolder folder, RunManifest manifest, CancellationToken cancellation = default)
    {
        using var culture = new InvariantCultureScope();
        using var merging = FileLock.TryTake(Path.Combine(folder.Store, "merge.lock"))
            ?? throw new BadInputException($"Another process is writing the results of {folder.Path}. Wait for it.");
        foreach (string leftover in ResultsFolder.FinalFiles.SelectMany(name => Directory.GetFiles(folder.Store, $"{name}.*.draft")))
            File.Delete(leftover);

        using var stored = new StoredRuns(folder, manifest);
        using var files = new AtomicFiles(folder.Store);
        var written = new HashSet<string>();
        RunTable? algorithmRuns = null, learnerRuns = null;
        StreamWriter? failures = null;
        var (curves, arms, intervals) = (new CsvWriter(Create(ResultsFolder.Curves)), new CsvWriter(Create(ResultsFolder.Arms)), new Intervals());
        curves.Row(CurveColumns);
        arms.Row(ArmColumns);

        var (outcomes, seconds) = (new List<CellOutcome>(), new List<double>());
        foreach (var cell in manifest.Cells)
        {
            var table = cell.IsLearner
                ? learnerRuns ??= new RunTable(Create(ResultsFolder.LearnerRuns), manifest, ofLearners: true)
                : algorithmRuns ??= new RunTable(Create(ResultsFolder.Runs), manifest, ofLearners: false);
            var statistics = new CellStatistics(cell, manifest, intervals);
            string? firstFailure = null;
            for (int replicate = 1; replicate <= manifest.Replicates; replicate++)
            {
                cancellation.ThrowIfCancellationRequested();
                var result = stored.Read(new RunId(cell.Key, replicate))
                    ?? throw new IOException($"replicate {replicate} of \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\" is no longer in the store.");
                table.Write(cell, replicate, result);
                statistics.Add(result);
                if (result.Failure is not { } failure)
                    continue;
                firstFailure ??= failure.Describe(cell, replicate);
                (failures ??= new StreamWriter(Create(ResultsFolder.Failures))).Write($"{failure.Describe(cell, replicate)}\n{failure.Trace}\n\n");
            }

            WriteCurvesAndArms(cell, statistics, curves, arms);
            outcomes.Add(new CellOutcome(cell, statistics.Summarise(), cell.ArmNames?.Count <= CellOutcome.MostNamedArms ? [.. statistics.Arms()] : [], firstFailure));
            seconds.Add(statistics.Seconds);
        }

        algorithmRuns?.Flush();
        learnerRuns?.Flush();
        failures?.Flush();
        curves.Flush();
        arms.Flush();
        ResultsJson.Write(Create(ResultsFolder.Summary), new SummaryFile(RunManifest.CurrentVersion, [.. outcomes.Select(outcome => Describe(outcome.Info, outcome.Summary))]), ResultsJson.Default.SummaryFile);
        ResultsJson.Write(Create(ResultsFolder.Manifest), manifest with { Timings = new Timings(DateTimeOffset.UtcNow, seconds.Sum(), seconds) });

        folder.RemoveStaleReport();
        files.Commit();
        foreach (string outdated in ResultsFolder.FinalFiles.Except(written))
            File.Delete(folder[outdated]);
        return outcomes;

        Stream Create(string name)
        {
            written.Add(name);
            return files.Create(folder[name]);
        }
    }

    public static string KindOf(CellInfo cell) => cell.IsLearner ? "learner" : "algorithm";

    private static void WriteCurvesAndArms(CellInfo cell, CellStatistics statistics, CsvWriter curves, CsvWriter arms)
    {
        foreach (var (curve, point, runs) in statistics.Curves())
        {
            curves.Text(cell.Environment.Label).Text(KindOf(cell)).Text(cell.Subject.Label).Text(curve);
            curves.Number(point.Round).Number(point.Mean).Number(point.Lower).Number(point.Upper).Number(runs).EndRow();
        }

        int number = 0;
        foreach (var arm in statistics.Arms())
            arms.Text(cell.Environment.Label).Text(cell.Subject.Label).Number(++number).Text(arm.Name).Number(arm.PullShare).Number(arm.PassedOverShare).EndRow();
    }

    private static SummaryEntry Describe(CellInfo cell, CellSummary summary) => cell.IsLearner
        ? new(cell.Environment.Label, summary, Learner: cell.Subject.Label, ClaimedDelta: cell.ClaimedDelta, Epsilon: cell.Epsilon, Bound: cell.Bound, Caveat: cell.Caveat)
        : new(cell.Environment.Label, summary, Algorithm: cell.Subject.Label, Audit: RunTable.AuditOf(cell), ClaimedDelta: cell.ClaimedDelta, Caveat: cell.Caveat);
}
