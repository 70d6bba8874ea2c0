using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Running;

/// <summary>One process's hold on one shard of a results folder: what is stored already, and the running of the rest.</summary>
internal sealed class RunSession : IDisposable
{
    private readonly Plan plan;
    private readonly RunSettings settings;
    private readonly IDisposable shardLock;
    private readonly BalancedSharding sharding;
    private readonly StoredRuns stored;

    private RunSession(Plan plan, RunSettings settings, ResultsFolder folder, IDisposable shardLock)
    {
        (this.plan, this.settings, Folder, this.shardLock) = (plan, settings, folder, shardLock);
        sharding = new BalancedSharding(plan.Manifest, settings.Shard.Count);
        stored = new StoredRuns(folder, plan.Manifest, sharding, settings.Shard);
    }

    public ResultsFolder Folder { get; }

    /// <summary>If set, it makes a worker for each thread, and no run is played in this process.</summary>
    public Func<IRunWorker>? Workers { get; set; }

    public long Runs => sharding.RunsIn(settings.Shard);

    public long Reused => stored.FinishedByShard[settings.Shard.Index - 1];

    /// <summary>This shard's runs that were under way when an earlier process died.</summary>
    public IEnumerable<(CellInfo Cell, int Replicate)> CutOff =>
        stored.CutOff.Select(run => (stored.CellOf(run), run.Replicate));

    public static RunSession Open(Plan plan, RunSettings settings)
    {
        using var culture = new InvariantCultureScope();
        if (settings.Threads is < 1 or > Scheduler.MaxThreads)
            throw new BadInputException($"--threads is {settings.Threads}. It must be from 1 to {Scheduler.MaxThreads}.");
        if (settings.Force && (settings.Resume || settings.Shard != Shard.Whole))
            throw new BadInputException("--force discards all stored runs, so it cannot go with --resume or --shard. Leave one out.");

        var folder = new ResultsFolder(settings.Directory);
        if (!settings.Resume && !settings.Force)
            RequireUnused(folder, plan.Manifest, settings.Shard);

        IDisposable? held = null;
        try
        {
            Disk.CreateDirectory(folder.Store);
            held = FileLock.TryTake(folder.LockOf(settings.Shard))
                ?? throw new BadInputException($"Another process is writing {(settings.Shard == Shard.Whole ? "" : $"shard {settings.Shard} of ")}{folder.Path}. Wait for it, or choose another folder.");
            folder.RequireNoRival(settings.Shard);
            if (settings.Force)
                folder.StartAfresh(plan.Manifest);
            var session = new RunSession(plan, settings, folder, held);
            folder.SavePlan(plan.Manifest);
            held = null;
            return session;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"Cannot write to {folder.Path}: {error.Message.TrimEnd('.')}. "
                + $"{Disk.Remedy(error)}, or choose another folder with --out.");
        }
        finally
        {
            held?.Dispose();
        }
    }

    /// <summary>Runs what is missing, and shows the progress to <paramref name="watch"/> about ten times a second.</summary>
    public Progress Execute(Action<Progress>? watch, CancellationToken cancellation)
    {
        using var culture = new InvariantCultureScope();
        var distinct = plan.Runnable.DistinctBy(cell => cell.Info.Key);
        List<CellProgress> cells = [.. distinct.Select(cell => new CellProgress(cell, CountMissing(cell.Info)))];
        var progress = new Progress(cells);
        using var journal = new JournalWriter(Folder.Store, settings.Shard, plan.Manifest.Fingerprint());
        var order = new RunOrder(cells, Missing);
        var runs = settings.MayRunOutOfTime
            ? order.ShortestFirst(stored, PilotTimes.Read(Folder))
            : order.LongestFirst();
        var timeout = Workers is null ? settings.RunTimeout : null;
        using var scheduler = new Scheduler(runs, journal, progress, timeout) { Workers = Workers, Inputs = plan.Inputs };
        scheduler.Run((int)Math.Min(settings.Threads, progress.Runs), watch, cancellation);
        return progress;
    }

    public void Dispose()
    {
        stored.Dispose();
        shardLock.Dispose();
    }

    // Shards of one plan share a folder, so to them only their own journal or another plan counts as results.
    private static void RequireUnused(ResultsFolder folder, RunManifest manifest, Shard shard)
    {
        if (shard == Shard.Whole || !File.Exists(folder.PlanFile) ? !folder.HoldsResults(ignoreStore: shard != Shard.Whole) : IsFreeForShard())
            return;
        throw folder.AlreadyUsed(canForce: shard == Shard.Whole);

        bool IsFreeForShard() => folder.ReadPlan().Fingerprint() == manifest.Fingerprint()
            ? !folder.Journals().Any(path => JournalName.IsOf(path, shard))
            : throw new BadInputException($"Shard {shard} is mismatched: {folder.Path} was started with another experiment, plugin build or data file. Use the same ones, or add --resume to make this the folder's experiment.");
    }

    private int CountMissing(CellInfo cell) =>
        stored.FinishedIn(cell.Key) == 0
            ? sharding.ReplicatesOf(cell.Key, settings.Shard).Count
            : Missing(cell).Count();

    private IEnumerable<int> Missing(CellInfo cell)
    {
        var (first, count) = sharding.ReplicatesOf(cell.Key, settings.Shard);
        return Enumerable.Range(first, count).Where(replicate => !stored.HasFinished(new RunId(cell.Key, replicate)));
    }
}
