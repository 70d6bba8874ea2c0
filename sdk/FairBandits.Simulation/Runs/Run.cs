using System.Collections.Concurrent;

namespace FairBandits.Simulation;

/// <summary>One replicate of one cell, advanced in stretches so that it can be watched, sampled and stopped.</summary>
internal abstract class Run(Cell cell, int replicate) : IDisposable
{
    private readonly ConcurrentStack<(Actor Owner, object State)> states = [];
    private Thread? player;
    private Actor creator = cell.Environment;

    public Cell Cell { get; } = cell;

    public int Replicate { get; } = replicate;

    /// <summary>Null until it has started.</summary>
    public Loop? Loop { get; private set; }

    public long Round => Loop?.Round ?? 0;

    public Actor Acting => Loop?.Acting ?? creator;

    public double Cost => Loop?.CostThrough(Round) ?? 0;

    public bool HasErred => Loop?.HasErred ?? false;

    /// <summary>Whether it is waiting for an interpreter to start, which is no part of its own time.</summary>
    public bool AwaitsInterpreter => player is { } thread && Cell.Loaders.Any(loader => loader.IsStarting(thread));

    /// <summary>The rounds at which curves are read.</summary>
    public long[] Marks => field ??= Checkpoints.For(Cell.Info.Rounds, Cell.CheckpointsPerDecade);

    public static Run For(Cell cell, int replicate) => cell.Protocol.NewRun(cell, replicate);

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

    /// <summary>Creates the components' states. A plugin that throws or hangs here fails its run like any other.</summary>
    public Loop Start() => Loop = CreateLoop();

    public void AdvanceTo(long round, CancellationToken cancellation = default)
    {
        while (Round < round)
        {
            cancellation.ThrowIfCancellationRequested();
            AdvanceTowards(round);
        }
    }

    /// <summary>Plays one stretch or one leap.</summary>
    public void AdvanceTowards(long round) => Loop!.Play(Math.Min(round, Round + Loop.Stretch));

    /// <summary>The object that a component created for this run.</summary>
    public object StateOf(Actor actor) => states.Last(kept => ReferenceEquals(kept.Owner, actor)).State;

    /// <summary>Lets a component create its state, which is disposed with the run.</summary>
    public T Create<T>(Actor owner, Func<T?> create)
        where T : class
    {
        creator = owner;
        var state = create();
        states.Push((Acting, state ?? throw new NonsenseException("it created null in place of a run's state.")));
        return state;
    }

    protected IEnvironment CreateEnvironment() =>
        Create(Cell.Environment, () => Cell.World.Create(Cell.Seeds.Instance(Replicate)));

    protected abstract Loop CreateLoop();

    private RunResult PlayAll(CancellationToken cancellation)
    {
        var loop = Start();
        loop.MayOvershoot = true;
        double[] costs = new double[Marks.Length];
        foreach (var (index, checkpoint) in Marks.Index())
        {
            AdvanceTo(checkpoint, cancellation);
            costs[index] = loop.CostThrough(checkpoint);
            loop.ReadCurves(index);
        }

        var result = new RunResult { Values = { [Cell.Protocol.CostKey] = costs } };
        loop.Finish(result);
        if (loop.MovedFixedMeans)
            result.Set(RunResult.MovedFixedMeans, 1);
        return result;
    }
}
