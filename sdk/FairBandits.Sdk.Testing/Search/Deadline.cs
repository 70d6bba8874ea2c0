using System.Diagnostics;

namespace FairBandits.Sdk.Testing;

/// <summary>When to cut a search short: after this much processor time, or after this much time on the clock.</summary>
internal sealed record TimeLimit(TimeSpan Processor, TimeSpan Clock)
{
    public TimeLimit Times(double factor) => new(Processor * factor, Clock * factor);
}

/// <summary>A time limit that is running.</summary>
internal sealed class Deadline : IDisposable
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly TimeSpan processorAtStart = Environment.CpuUsage.TotalTime;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource passed = new();
    private readonly ManualResetEventSlim ended = new();
    private readonly TimeLimit? limit;
    // A timer would wait for the thread pool, which the runs keep busy.
    private readonly Thread? watcher;

    /// <param name="limit">Null for one that never passes.</param>
    public Deadline(TimeLimit? limit)
    {
        this.limit = limit;
        watcher = limit is null ? null : new Thread(Watch) { IsBackground = true };
        watcher?.Start();
    }

    public CancellationToken Token => passed.Token;

    public TimeSpan Elapsed => clock.Elapsed;

    public double ShareUsed => limit is null
        ? 0
        : Math.Max((Environment.CpuUsage.TotalTime - processorAtStart) / limit.Processor, clock.Elapsed / limit.Clock);

    public void Dispose()
    {
        ended.Set();
        watcher?.Join();
        ended.Dispose();
        passed.Dispose();
    }

    private void Watch()
    {
        while (ShareUsed < 1)
        {
            if (ended.Wait(Glance))
                return;
        }

        passed.Cancel();
    }
}
