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
    /// <param name="shardCount">The number of shards to count progress by, or null for as many as the latest journal says.</param>
    public StoredRuns(ResultsFolder folder, RunManifest manifest, int? shardCount = null)
    {
        this.manifest = manifest;
        foreach (var cell in manifest.Cells)
        {
            if (!cells.ContainsKey(cell.Key))
                cells[cell.Key] = new KnownCell(cells.Count, cell, new ResultLayout(cell, manifest));
        }

        slots = new SlotTable((long)cells.Count * manifest.Replicates);
        paths = Directory.Exists(folder.Store) ? Directory.GetFiles(folder.Store, "*" + JournalReader.Extension) : [];
        Array.Sort(paths, StringComparer.Ordinal);
        Journals = [.. paths.Select(ReadHeader).OfType<JournalRecord.Opened>().OrderBy(header => header.UnixMilliseconds)];
        ShardCount = shardCount ?? (Journals.Count > 0 ? Journals[^1].Shard.Count : 1);
        (FinishedByShard, FailedByShard) = (new long[ShardCount], new long[ShardCount]);

        var cutOff = new List<RunId>();
        for (int journal = 0; journal < paths.Length; journal++)
            cutOff.AddRange(Index(journal));
        CutOff = [.. cutOff.Distinct().Where(run => IsPlanned(run) && !HasFinished(run))];
    }

    /// <summary>The journals' headers, oldest first.</summary>
    public IReadOnlyList<JournalRecord.Opened> Journals { get; }

    public int ShardCount { get; }

    public long[] FinishedByShard { get; }

    public long[] FailedByShard { get; }

    /// <summary>Unfinished runs that were under way in a process that died, or that is still running.</summary>
    public IReadOnlyList<RunId> CutOff { get; }

    /// <summary>One of each set of cells that share a key.</summary>
    public IEnumerable<CellInfo> DistinctCells => cells.Values.Select(cell => cell.Info);

    public CellInfo CellOf(RunId run) => cells[run.Key].Info;

    public long FinishedIn(string key) => cells[key].Finished;

    /// <summary>The runs of the plan that fall to a shard.</summary>
    public long RunsIn(Shard shard) => cells.Keys.Sum(key => (long)shard.RunsOf(key, manifest.Replicates));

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
            ? cells[run.Key].Layout.Unpack(finished.Result)
            : null;
    }

    public void Dispose()
    {
        CloseJournals();
        slots.Dispose();
    }

    private static JournalRecord.Opened? ReadHeader(string path)
    {
        using var reader = new JournalReader(path);
        return reader.Read() switch
        {
            JournalRecord.Opened { Version: > JournalRecord.FormatVersion } newer =>
                throw new BadInputException($"{path} has store format {newer.Version}, and this engine reads up to {JournalRecord.FormatVersion}. Update fairbandits."),
            JournalRecord.Opened { Shard: { Count: <= Shard.MaxCount, Index: >= 1 } shard } header when shard.Index <= shard.Count => header,
            _ => null,
        };
    }

    private HashSet<RunId> Index(int journal)
    {
        var underWay = new HashSet<RunId>();
        using var reader = new JournalReader(paths[journal]);
        if (reader.Read() is not JournalRecord.Opened)
            return underWay;

        for (long offset = reader.Position; reader.Read() is { } record; offset = reader.Position)
        {
            if (record is JournalRecord.Started started)
                underWay.Add(started.Run);
            else if (record is JournalRecord.Closed)
                underWay.Clear();
            else if (record is JournalRecord.Finished finished)
            {
                underWay.Remove(finished.Run);
                Add(finished, ((long)journal << OffsetBits) | offset);
            }
        }

        return underWay;
    }

    private void Add(JournalRecord.Finished record, long place)
    {
        var (run, result) = (record.Run, record.Result);
        bool isOk = result.Failure is null;
        if (!IsPlanned(run) || (isOk && !cells[run.Key].Layout.Fits(result)))
            return;
        long earlier = slots[SlotOf(run)];
        if (earlier > 0)
            return;

        int shard = Shard.Of(run, ShardCount).Index - 1;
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

    private sealed record KnownCell(int Number, CellInfo Info, ResultLayout Layout)
    {
        public long Finished { get; set; }
    }
}
