using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Tables;

/// <summary>
/// Turns the store into the final files. They depend on the stored runs and the plan alone, so they are the same for
/// any threads, shards and resumptions.
/// </summary>
internal static class ResultsWriter
{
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
        StreamWriter? failures = null;
        var tables = new CellTables(manifest, Create);
        var intervals = new Intervals();

        var (outcomes, seconds) = (new List<CellOutcome>(), new List<double>());
        foreach (var cell in manifest.Cells)
        {
            var statistics = new CellStatistics(cell, manifest, intervals);
            string? firstFailure = null;
            for (int replicate = 1; replicate <= manifest.Replicates; replicate++)
            {
                cancellation.ThrowIfCancellationRequested();
                var result = stored.Read(new RunId(cell.Key, replicate))
                    ?? throw new IOException($"replicate {replicate} of \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\" is no longer in the store.");
                tables.Write(cell, replicate, result);
                statistics.Add(result);
                if (result.Failure is not { } failure)
                    continue;
                firstFailure ??= failure.Describe(cell, replicate);
                (failures ??= new StreamWriter(Create(ResultsFolder.Failures))).Write($"{failure.Describe(cell, replicate)}\n{failure.Trace}\n\n");
            }

            tables.Write(cell, statistics);
            outcomes.Add(CellOutcome.Of(cell, statistics, firstFailure));
            seconds.Add(statistics.Seconds);
        }

        tables.Flush();
        failures?.Flush();
        ResultsJson.Write(Create(ResultsFolder.Summary), new SummaryFile(SummaryFile.CurrentVersion, [.. outcomes.Select(outcome => Describe(outcome.Info, outcome.Summary))]), ResultsJson.Default.SummaryFile);
        manifest = manifest with { Cells = [.. outcomes.Select(outcome => outcome.Info)] };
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

    private static SummaryEntry Describe(CellInfo cell, CellSummary summary) => cell.IsLearner
        ? new(cell.Environment.Label, summary, Learner: cell.Subject.Label, ClaimedDelta: cell.ClaimedDelta, Epsilon: cell.Epsilon, Bound: cell.Bound, Caveat: cell.Caveat)
        : new(cell.Environment.Label, summary, Algorithm: cell.Subject.Label, Audit: RunTable.AuditOf(cell), ClaimedDelta: cell.ClaimedDelta, Caveat: cell.Caveat,
            ClaimedRule: cell.ClaimedNotion is { } rule ? new SummaryClaim(rule.Entry.Label, rule.ClaimedDelta!.Value) : null);
}
