using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Store;

/// <summary>How far one shard has come.</summary>
/// <param name="Shard">The shard.</param>
/// <param name="Runs">The runs that fall to it.</param>
/// <param name="Finished">Those that finished.</param>
/// <param name="Failed">Those whose latest attempt failed.</param>
/// <param name="IsRunning">Whether a process holds it now.</param>
/// <param name="IsMismatched">Whether its latest journal is of another experiment, plugin build or data file.</param>
internal sealed record ShardStatus(Shard Shard, long Runs, long Finished, long Failed, bool IsRunning, bool IsMismatched)
{
    public long Missing => Runs - Finished - Failed;

    public string State =>
        IsRunning ? "running"
        : Missing == 0 ? (Failed == 0 ? "done" : "done, with failures")
        : IsMismatched ? "mismatched: it ran another experiment, plugin build or data file"
        : Missing == Runs ? "missing"
        : "unfinished";
}

internal static class FolderStatus
{
    public static List<ShardStatus> Of(ResultsFolder folder, RunManifest manifest, StoredRuns stored)
    {
        string fingerprint = manifest.Fingerprint();
        var latest = new Dictionary<Shard, string>();
        foreach (var journal in stored.Journals)
            latest[journal.Shard] = journal.Fingerprint;

        var shards = Enumerable.Range(1, stored.Sharding.Count)
            .Select(index => new Shard(index, stored.Sharding.Count));
        return [.. shards.Select(shard => new ShardStatus(
            shard,
            stored.Sharding.RunsIn(shard),
            stored.FinishedByShard[shard.Index - 1],
            stored.FailedByShard[shard.Index - 1],
            FileLock.IsHeld(folder.LockOf(shard)),
            latest.GetValueOrDefault(shard, fingerprint) != fingerprint))];
    }
}
