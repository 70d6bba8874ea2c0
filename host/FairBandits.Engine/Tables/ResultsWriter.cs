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
        using var files = new ResultsDraft(folder);
        using var stored = new StoredRuns(folder, manifest, new BalancedSharding(manifest, 1));
        StreamWriter? failures = null;
        var tables = new CellTables(manifest, files.Create);
        var intervals = new Intervals();

        var (outcomes, seconds) = (new List<CellOutcome>(), new List<double>());
        foreach (var cell in manifest.Cells)
        {
            var statistics = new CellStatistics(manifest.ShapeOf(cell), intervals.ShareOf);
            string? firstFailure = null;
            for (int replicate = 1; replicate <= manifest.Replicates; replicate++)
            {
                cancellation.ThrowIfCancellationRequested();
                var result = stored.Read(new RunId(cell.Key, replicate))
                    ?? throw new IOException($"replicate {replicate} of \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\" is no longer in the store.");
                tables.Write(statistics.Shape, replicate, result);
                statistics.Add(result);
                if (result.Failure is not { } failure)
                    continue;
                firstFailure ??= failure.Describe(cell, replicate);
                failures ??= new StreamWriter(files.Create(ResultsFolder.Failures));
                failures.Write($"{failure.Describe(cell, replicate)}\n{failure.Trace}\n\n");
            }

            tables.Write(statistics, intervals);
            outcomes.Add(CellOutcome.Of(statistics, firstFailure));
            seconds.Add(statistics.Seconds);
        }

        tables.Flush();
        failures?.Flush();
        ResultsJson.Write(
            files.Create(ResultsFolder.Summary),
            new SummaryFile(SummaryFile.CurrentVersion, outcomes.ConvertAll(outcome => outcome.Entry)),
            ResultsJson.Default.SummaryFile);
        manifest = manifest with { Cells = [.. outcomes.Select(outcome => outcome.Info)] };
        files.Commit(manifest with { Timings = new Timings(DateTimeOffset.UtcNow, seconds.Sum(), seconds) });
        return outcomes;
    }
}
