using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Store;

/// <summary>The runs of a plan that a folder's journals hold, found by content. Runs of other plans are left alone.</summary>
internal sealed class StoredRuns : IDisposable
{
    // A slot packs a journal's number above a record's offset, and is negative for a failed run.
    private const int OffsetBits = 42;
    private const int MostOpenJournals = 64;

    private readonly RunManifest manifest;
    private readonly Dictionary<string, KnownCell> cells = [];
    private readonly string[] paths;
    private readonly SlotTable slots;
    private readonly Dictionary<long, JournalReader> open = [];

    /// <param name="folder">The results folder.</param>
    /// <param name="manifest">The plan.</param>
    /// <param name="sharding">The shards to count progress by, or null for those of the latest journal.</param>
    /// <param name="only">If given, the one shard whose runs are wanted.</param>
    public StoredRuns(ResultsFolder folder, RunManifest manifest, ISharding? sharding = null, Shard? only = null)
    {
        this.manifest = manifest;
        foreach (var cell in manifest.Cells)
        {
            if (!cells.ContainsKey(cell.Key))
                cells[cell.Key] = new KnownCell(cells.Count, manifest.ShapeOf(cell));
        }

        slots = new SlotTable((long)cells.Count * manifest.Replicates);
        string fingerprint = manifest.Fingerprint();
        paths = Array.FindAll(
            folder.Journals(),
            path => only is not { } own || !JournalName.IsOfPeer(path, own, fingerprint));
        Sharding = sharding ?? LatestSharding();
        FinishedByShard = new long[Sharding.Count];
        FailedByShard = new long[Sharding.Count];

        var headers = new List<JournalRecord.Opened>();
        var cutOff = new List<RunId>();
        var stopped = new List<RunId>();
        for (int journal = 0; journal < paths.Length; journal++)
        {
            using var reader = new JournalReader(paths[journal]);
            if (ReadHeader(reader, paths[journal]) is not { } header)
                continue;
            headers.Add(header);
            var (underWay, isClosed) = Index(reader, journal);
            (isClosed ? stopped : cutOff).AddRange(underWay);
        }

        Journals = [.. headers.OrderBy(header => header.UnixMilliseconds)];
        CutOff = [.. cutOff.Distinct().Where(IsWanted)];
        FalseStarts = cutOff.Concat(stopped).Where(IsWanted).CountBy(run => run).ToDictionary();

        bool IsWanted(RunId run) => IsPlanned(run) && !HasFinished(run) && (only is null || Sharding.Of(run) == only);
    }

    /// <summary>The journals' headers, oldest first.</summary>
    public IReadOnlyList<JournalRecord.Opened> Journals { get; }

    public ISharding Sharding { get; }

    public long[] FinishedByShard { get; }

    public long[] FailedByShard { get; }

    /// <summary>Unfinished runs that were under way in a process that died, or that is still running.</summary>
    public IReadOnlyList<RunId> CutOff { get; }

    /// <summary>For unfinished runs, how often a process has started them and ended first.</summary>
    public IReadOnlyDictionary<RunId, int> FalseStarts { get; }

    public CellInfo CellOf(RunId run) => cells[run.Key].Shape.Cell;

    public long FinishedIn(string key) => cells[key].Finished;

    public bool HasFinished(RunId run) => slots[SlotOf(run)] > 0;

    /// <summary>The run's result, failed or not, or null if it has none.</summary>
    public RunResult? Read(RunId run)
    {
        long slot = Math.Abs(slots[SlotOf(run)]);
        if (slot == 0)
            return null;

        long journal = slot >> OffsetBits;
        if (!open.TryGetValue(journal, out var reader))
        {
            if (open.Count == MostOpenJournals)
                CloseJournals();
            open[journal] = reader = new JournalReader(paths[journal]);
        }

        reader.Position = slot & ((1L << OffsetBits) - 1);
        return reader.Read() is JournalRecord.Finished finished && finished.Run == run
            ? PositionalResults.Name(finished.Result, cells[run.Key].Shape)
            : null;
    }

    public void Dispose()
    {
        CloseJournals();
        slots.Dispose();
    }

    private static JournalRecord.Opened? ReadHeader(JournalReader reader, string path)
    {
        return reader.Read() switch
        {
            JournalRecord.Opened { Version: > JournalRecord.FormatVersion } newer =>
                throw new BadInputException($"{path} has store format {newer.Version}, and this engine reads up to {JournalRecord.FormatVersion}. Update fairbandits."),
            JournalRecord.Opened { Shard: { Count: <= Shard.MaxCount, Index: >= 1 } shard } header when shard.Index <= shard.Count => header,
            _ => null,
        };
    }

    private ISharding LatestSharding()
    {
        var latest = paths.Select(path =>
        {
            using var reader = new JournalReader(path);
            return ReadHeader(reader, path);
        }).MaxBy(header => header?.UnixMilliseconds);
        return latest is { Version: 1 }
            ? new HashedSharding(cells.Keys, manifest.Replicates, latest.Shard.Count)
            : new BalancedSharding(manifest, latest?.Shard.Count ?? 1);
    }

    private (HashSet<RunId> UnderWay, bool IsClosed) Index(JournalReader reader, int journal)
    {
        var underWay = new HashSet<RunId>();
        for (long offset = reader.Position; reader.Read() is { } record; offset = reader.Position)
        {
            if (record is JournalRecord.Started started)
                underWay.Add(started.Run);
            else if (record is JournalRecord.Closed)
                return (underWay, true);
            else if (record is JournalRecord.Finished finished)
            {
                underWay.Remove(finished.Run);
                Add(finished, ((long)journal << OffsetBits) | offset);
            }
        }

        return (underWay, false);
    }

    private void Add(JournalRecord.Finished record, long place)
    {
        var (run, result) = (record.Run, record.Result);
        bool isOk = result.Failure is null;
        if (!IsPlanned(run) || PositionalResults.Name(result, cells[run.Key].Shape) is null)
            return;
        long earlier = slots[SlotOf(run)];
        if (earlier > 0)
            return;

        int shard = Sharding.Of(run).Index - 1;
        slots[SlotOf(run)] = isOk ? place : -place;
        FailedByShard[shard] += (isOk ? 0 : 1) - (earlier < 0 ? 1 : 0);
        FinishedByShard[shard] += isOk ? 1 : 0;
        cells[run.Key].Finished += isOk ? 1 : 0;
    }

    private bool IsPlanned(RunId run) => cells.ContainsKey(run.Key) && run.Replicate >= 1 && run.Replicate <= manifest.Replicates;

    private long SlotOf(RunId run) => (long)cells[run.Key].Number * manifest.Replicates + run.Replicate - 1;

    private void CloseJournals()
    {
        foreach (var reader in open.Values)
            reader.Dispose();
        open.Clear();
    }

    private sealed record KnownCell(int Number, CellShape Shape)
    {
        public long Finished { get; set; }
    }
}
