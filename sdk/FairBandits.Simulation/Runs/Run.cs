using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>One replicate of one cell, advanced in stretches so that it can be watched, sampled and stopped.</summary>
internal abstract class Run(Cell cell, int replicate) : IDisposable
{
    private readonly ConcurrentStack<(Actor Owner, object State)> states = [];
    private readonly bool declaresFixedMeans = cell.Problem is { Class: ConstantClass, Drifts: false };
    private Thread? player;
    private double[]? firstMeans;
    private bool movedFixedMeans;

    public Cell Cell { get; } = cell;

    public int Replicate { get; } = replicate;

    /// <summary>The round under way or last played; 0 before the first.</summary>
    public long Round { get; protected set; }

    /// <summary>The component whose code is running, or whose answer is being checked.</summary>
    public abstract Actor Acting { get; }

    /// <summary>Regret so far, or a learner's abstentions.</summary>
    public abstract double Cost { get; }

    /// <summary>Whether a round has been unfair, or a prediction inaccurate.</summary>
    public abstract bool HasErred { get; }

    /// <summary>
    /// The most rounds in one call of <see cref="Play"/>: few enough to stop promptly, and for the runtime to see
    /// enough calls to recompile the loop with its profile. A loop that raises it must return early by itself.
    /// </summary>
    protected long Stretch { get; set; } = 4096;

    /// <summary>Whether it is waiting for an interpreter to start, which is no part of its own time.</summary>
    public bool AwaitsInterpreter => player is { } thread && Cell.Loaders.Any(loader => loader.IsStarting(thread));

    /// <summary>The rounds at which curves are read.</summary>
    protected long[] Marks => field ??= Checkpoints.For(Cell.Info.Rounds, Cell.CheckpointsPerDecade);

    public static Run For(Cell cell, int replicate) => cell.Info.IsLearner ? new LearnerRun(cell, replicate) : new AlgorithmRun(cell, replicate);

    /// <summary>Plays all rounds, and disposes the states. Whatever a plugin throws becomes a failed result.</summary>
    public RunResult Complete(CancellationToken cancellation)
    {
        RunResult result;
        RunFailure? disposal;
        player = Thread.CurrentThread;
        try
        {
            result = PlayAll(cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            result = Failed(error);
        }
        finally
        {
            disposal = DisposeStates();
        }

        return disposal is null || result.Failure is not null ? result : new RunResult { Failure = disposal };
    }

    /// <summary>
    /// Disposes each state once. Another thread may call it, to release what a run that hangs is holding.
    /// </summary>
    public void Dispose() => DisposeStates();

    /// <returns>The first failure to do so.</returns>
    public RunFailure? DisposeStates()
    {
        RunFailure? failure = null;
        while (states.TryPop(out var kept))
        {
            try
            {
                (kept.State as IDisposable)?.Dispose();
            }
            catch (Exception error)
            {
                string reason = $"its Dispose threw {error.GetType().Name}: {error.Message}";
                failure ??= new RunFailure(kept.Owner.Blame, Round, reason, error.ToString());
            }
        }

        return failure;
    }

    /// <summary>
    /// The failure of a run that is given up. Whatever it is waiting for in another process is ended.
    /// </summary>
    public RunResult Abandoned(string reason)
    {
        var failure = new RunFailure(Acting.Blame, Round, reason, "");
        var places = Cell.Loaders.Select(loader => player is null ? null : loader.Abandon(player)).OfType<string>();
        return new RunResult { Failure = failure with { Reason = string.Join(' ', places.Prepend(reason)) } };
    }

    public RunResult Failed(Exception error) =>
        error is NonsenseException ? Failed(error.Message, "") : Failed($"it threw {error.GetType().Name}: {error.Message}", error.ToString());

    public RunResult Failed(string reason, string trace) =>
        new() { Failure = new RunFailure(Acting.Blame, Round, reason, trace) };

    /// <summary>Creates the components' state.</summary>
    public abstract void Start();

    public void AdvanceTo(long round, CancellationToken cancellation = default)
    {
        while (Round < round)
        {
            cancellation.ThrowIfCancellationRequested();
            AdvanceTowards(round);
        }
    }

    /// <summary>Plays one stretch or one leap.</summary>
    public void AdvanceTowards(long round) => Play(Math.Min(round, Round + Stretch));

    /// <summary>The object that a component created for this run.</summary>
    public object StateOf(Actor actor) => states.First(kept => ReferenceEquals(kept.Owner, actor)).State;

    /// <summary>Takes over the state that the acting component has just created.</summary>
    public T Keep<T>(T? state)
        where T : class
    {
        states.Push((Acting, state ?? throw new NonsenseException("it created null in place of a run's state.")));
        return state;
    }

    /// <summary>Checks what the environment has just changed.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected void Inspect(in Stage stage)
    {
        stage.RequireValid();
        if (declaresFixedMeans && !movedFixedMeans)
            movedFixedMeans = !stage.Means.AsSpan().SequenceEqual(firstMeans ??= [.. stage.Means]);
    }

    protected abstract void Play(long untilRound);

    /// <summary>Plays up to a checkpoint, and returns the cost there.</summary>
    protected virtual double PassCheckpoint(long round, CancellationToken cancellation)
    {
        AdvanceTo(round, cancellation);
        return Cost;
    }

    protected virtual void ReadCurves(int checkpoint)
    {
    }

    protected abstract RunResult Finish();

    private RunResult PlayAll(CancellationToken cancellation)
    {
        Start();
        double[] costCurve = new double[Marks.Length];
        foreach (var (index, checkpoint) in Marks.Index())
        {
            costCurve[index] = PassCheckpoint(checkpoint, cancellation);
            ReadCurves(index);
        }

        return Finish() with { CostCurve = costCurve, MovedFixedMeans = movedFixedMeans };
    }
}
