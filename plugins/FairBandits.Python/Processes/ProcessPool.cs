using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FairBandits.Python.Processes;

/// <summary>
/// The processes for one folder's files. A thread keeps one for as long as any of its states lives there, and then
/// leaves it for the next run. So there are never more than there are threads at work.
/// </summary>
internal sealed class ProcessPool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(5);

    private readonly Terminal terminal;
    private readonly List<Lease> leases = [];
    private readonly List<LoadedFile> files = [];
    private readonly Timer watch;
    private bool hasWarned;
    private bool isDisposed;

    public ProcessPool(Terminal terminal)
    {
        this.terminal = terminal;
        Opened = new OpenedFiles(terminal);
        watch = new Timer(_ => WarnOfHang(), null, Patience, Patience);
    }

    public OpenedFiles Opened { get; }

    /// <summary>Has Python describe a file, which every process will import from now on.</summary>
    public (JsonNode Description, List<FileHash> Code) Add(string path)
    {
        using var lease = Rent();
        var description =
            lease.Process.Command(new JsonObject { ["verb"] = "describe", ["file"] = path }.ToJsonString())!;
        files.Add(new LoadedFile(path, description));
        Opened.Ignore(files[^1].Hashes.Select(file => file.Path));
        lease.FilesLoaded = files.Count;
        return (description, files[^1].Hashes);
    }

    /// <summary>The calling thread's process. Dispose the lease once for each call.</summary>
    public Lease Rent()
    {
        var lease = Find() ?? Start();
        try
        {
            if (lease.Process.Exchanges == 0)
                lease.Process.AwaitGreeting();
            for (; lease.FilesLoaded < files.Count; lease.FilesLoaded++)
                files[lease.FilesLoaded].ImportInto(lease.Process);
            return lease;
        }
        catch
        {
            lease.Process.Dispose();
            lease.Dispose();
            throw;
        }
    }

    // The files were imported once already, so one that now takes this long has hung.
    public bool IsStarting(Thread thread)
    {
        lock (leases)
            return leases.Exists(
                lease => lease.Holder == thread && lease.FilesLoaded < files.Count && lease.Age < LongestStart);
    }

    public string? Abandon(Thread thread)
    {
        Lease? awaited;
        lock (leases)
            awaited = leases.Find(lease => lease.Holder == thread && lease.Process.IsAwaited);
        string? place = awaited?.Process.Whereabouts();
        awaited?.Process.Dispose();
        return place is null ? null : $"Python was at {place}.";
    }

    public void Dispose()
    {
        watch.Dispose();
        List<Lease> all;
        lock (leases)
        {
            isDisposed = true;
            all = [.. leases];
        }

        all.ForEach(lease => lease.Process.Dispose());
        all.ForEach(lease => lease.Process.AwaitEnd());
    }

    private Lease? Find()
    {
        lock (leases)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            var found = leases.Find(lease => lease.Holder == Thread.CurrentThread && lease.Process.IsUsable)
                ?? leases.Find(lease => lease.Holder is null && lease.Process.IsUsable);
            found?.Hold();
            return found;
        }
    }

    private Lease Start()
    {
        lock (leases)
        {
            leases.Add(new Lease(this, new PythonProcess(terminal)));
            leases[^1].Hold();
            return leases[^1];
        }
    }

    // Without a timeout nothing else would ever say why a run stands still.
    private void WarnOfHang()
    {
        Lease? stuck = null;
        lock (leases)
        {
            foreach (var lease in leases)
            {
                if (lease.Process.IsAwaited && lease.Process.Exchanges == lease.ExchangesWhenWatched)
                    stuck = lease;
                lease.ExchangesWhenWatched = lease.Process.Exchanges;
            }
        }

        if (hasWarned || stuck?.Process.Whereabouts() is not { } place)
            return;
        hasWarned = true;
        terminal.Say(
            $"One call has taken over {Patience.TotalSeconds} s, and is at {place}. If it hangs, "
            + "Ctrl-C stops all and --run-timeout fails its run alone.");
    }

    internal sealed class Lease(ProcessPool pool, PythonProcess process) : IDisposable
    {
        private readonly long started = Stopwatch.GetTimestamp();
        private int holds;

        public TimeSpan Age => Stopwatch.GetElapsedTime(started);

        public PythonProcess Process => process;

        public Thread? Holder { get; private set; }

        public int FilesLoaded { get; set; }

        public long ExchangesWhenWatched { get; set; } = -1;

        public void Hold()
        {
            Holder = Thread.CurrentThread;
            holds++;
        }

        public void Dispose()
        {
            lock (pool.leases)
            {
                if (--holds > 0)
                    return;
                Holder = null;
                if (process.IsUsable)
                    return;
                pool.leases.Remove(this);
            }

            process.Close();
        }
    }
}
