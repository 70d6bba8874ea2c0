using System.Diagnostics;
using System.Runtime;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Running;

/// <summary>
/// Hands runs to worker threads and journals each as it starts and ends. The calling thread never waits on a plugin, so
/// a run that hangs cannot delay an interruption or a timeout.
/// </summary>
internal sealed class Scheduler(IEnumerable<(CellProgress Cell, int Replicate)> order, JournalWriter journal, Progress progress, TimeSpan? timeout) : IDisposable
{
    public const int MaxThreads = 4096;

    private const int PollMilliseconds = 100;
    private const int PollsPerSync = 10;

    private readonly object gate = new();
    private readonly IEnumerator<(CellProgress Cell, int Replicate)> pending = order.GetEnumerator();
    private readonly List<Attempt> underWay = [];
    private readonly List<Task> releases = [];
    private Exception? storeError;
    private bool isStopped;
    private int workers;

    public Func<IRunWorker>? Workers { get; init; }

    public required InputGuard Inputs { get; init; }

    public static RunResult TimedOut(Run run, TimeSpan timeout) =>
        run.Abandoned($"it was still running after the timeout of {timeout.TotalSeconds} s.");

    public void Run(int threads, Action<Progress>? watch, CancellationToken cancellation)
    {
        try
        {
            lock (gate)
            {
                for (int thread = 0; thread < threads; thread++)
                    StartWorker();
            }

            for (int poll = 1; WaitWhileWorking(cancellation); poll++)
            {
                if (poll % PollsPerSync == 0)
                    journal.Sync();
                watch?.Invoke(progress);
            }
        }
        finally
        {
            lock (gate)
            {
                isStopped = true;
                underWay.ForEach(Abandon);
            }

            Task.WaitAll([.. releases], Release.Patience);
        }

        if (storeError is not null)
            throw storeError as BadInputException ?? (Exception)new IOException(storeError.Message, storeError);
        journal.Append(new JournalRecord.Closed());
        journal.Sync();
        progress.UnderWay = [];
        if (progress.Ended < progress.Runs)
            throw new OperationCanceledException(cancellation);
    }

    public void Dispose() => pending.Dispose();

    private bool WaitWhileWorking(CancellationToken cancellation)
    {
        lock (gate)
        {
            if (workers > 0 && !isStopped)
                Monitor.Wait(gate, PollMilliseconds);

            foreach (var late in underWay.FindAll(attempt => timeout is { } limit && attempt.HasOverrun(limit)))
            {
                End(late, TimedOut(late.Run, timeout!.Value));
                Abandon(late);
                workers--;
                StartWorker();
            }

            progress.UnderWay = underWay.ConvertAll(attempt => attempt.Run);
            return workers > 0 && !isStopped && !cancellation.IsCancellationRequested;
        }
    }

    private void Abandon(Attempt attempt)
    {
        attempt.Abandon();
        releases.RemoveAll(release => release.IsCompleted);
        releases.Add(Release.Begin(attempt.Run, attempt.Player));
    }

    private void StartWorker()
    {
        workers++;
        new Thread(Work) { IsBackground = true, Name = "runs" }.Start();
    }

    private void Work()
    {
        using var worker = Workers?.Invoke();
        while (Begin() is { } attempt)
        {
            using (attempt)
            {
                var result = worker is null ? attempt.Complete(timeout is not null) : Delegate(attempt, worker);
                string? changed = Inputs.Changed;
                lock (gate)
                {
                    if (attempt.IsAbandoned || result is null)
                        return;
                    if (changed is not null)
                        StopFor(changed);
                    End(attempt, result);
                }
            }
        }
    }

    private void StopFor(string changed)
    {
        UseStore(() => journal.Append(new JournalRecord.Closed()));
        isStopped = true;
        storeError ??= new BadInputException(
            $"{changed} changed during the experiment. The runs that finished before that are kept. "
            + "Go on with --resume, which repeats only those that the change affects.");
    }

    private RunResult? Delegate(Attempt attempt, IRunWorker worker)
    {
        try
        {
            return worker.Complete(attempt.Run.Cell, attempt.Run.Replicate, attempt.Stopping);
        }
        catch (Exception error)
        {
            lock (gate)
            {
                storeError ??= attempt.IsAbandoned ? null : error;
                isStopped = true;
                return null;
            }
        }
    }

    private Attempt? Begin()
    {
        lock (gate)
        {
            Attempt? attempt = null;
            UseStore(() =>
            {
                if (!pending.MoveNext())
                    return;
                var next = new Attempt(pending.Current.Cell, Simulation.Run.For(pending.Current.Cell.Cell, pending.Current.Replicate));
                journal.Append(new JournalRecord.Started(next.Id));
                underWay.Add(attempt = next);
            });
            if (attempt is null && --workers == 0)
                Monitor.Pulse(gate);
            return attempt;
        }
    }

    private void End(Attempt attempt, RunResult result)
    {
        underWay.Remove(attempt);
        UseStore(() =>
        {
            journal.Append(new JournalRecord.Finished(attempt.Id, result with { Seconds = attempt.Elapsed.TotalSeconds }));
            progress.Add(attempt.Cell, attempt.Run, result);
        });
    }

    private void UseStore(Action use)
    {
        try
        {
            if (!isStopped)
                use();
        }
        // A file past the size that the system allows is reported as an argument out of range.
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            (storeError, isStopped) = (error, true);
        }
    }

    private sealed class Attempt(CellProgress cell, Run run) : IDisposable
    {
        private readonly CancellationTokenSource stop = new();
        private readonly long started = Stopwatch.GetTimestamp();
        private TimeSpan excused;

        public CellProgress Cell => cell;

        public Run Run => run;

        public Thread Player { get; } = Thread.CurrentThread;

        public RunId Id => new(run.Cell.Info.Key, run.Replicate);

        public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

        public CancellationToken Stopping => stop.Token;

        public bool IsAbandoned => stop.IsCancellationRequested;

        public bool HasOverrun(TimeSpan timeout)
        {
            if (run.AwaitsInterpreter)
                excused = Elapsed;
            return Elapsed - excused > timeout;
        }

        // Callbacks run elsewhere, because aborting a thread waits for it.
        public void Abandon() => _ = stop.CancelAsync();

        /// <summary>The result, or null if the attempt was abandoned.</summary>
        public RunResult? Complete(bool abortIfAbandoned)
        {
            RunResult? result = null;
            try
            {
                // A plugin's endless loop never looks at a token, and only an abort frees its core. The state that an
                // abort can corrupt belongs to this run alone, and is thrown away.
#pragma warning disable SYSLIB0046
                if (abortIfAbandoned)
                    ControlledExecution.Run(() => result = run.Complete(stop.Token), stop.Token);
                else
                    result = run.Complete(stop.Token);
#pragma warning restore SYSLIB0046
            }
            catch (Exception) when (IsAbandoned)
            {
                return null;
            }

            return result;
        }

        // The callbacks of an abandoned attempt may still be running.
        public void Dispose()
        {
            if (!IsAbandoned)
                stop.Dispose();
        }
    }
}
