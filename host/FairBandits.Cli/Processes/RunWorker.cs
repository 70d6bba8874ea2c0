using FairBandits.Cli.Commands;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Running;
using FairBandits.Engine.Store;

namespace FairBandits.Cli.Processes;

/// <summary>
/// Plays runs in a child process, one at a time, so that the death of the process is one run's doing.
/// </summary>
/// <param name="arguments">The command line of a <see cref="WorkerCommand"/>.</param>
/// <param name="manifest">The plan that the child must arrive at too.</param>
internal sealed class RunWorker(string[] arguments, RunManifest manifest) : IRunWorker
{
    private ChildProcess? child;

    public RunResult Complete(Cell cell, int replicate, CancellationToken cancellation)
    {
        for (bool isRetry = false; ; isRetry = true)
        {
            bool isFirstInProcess = child is null;
            var current = child ??= new ChildProcess(WorkerCommand.Player, arguments, keepsTrace: true);
            if (isFirstInProcess)
                AwaitPlan(current, cancellation);

            current.Send(message => WorkerCommand.Ask(message, new RunId(cell.Info.Key, replicate)));
            var answer = current.Receive(cancellation) is { } reply ? WorkerAnswer.Read(reply) : null;
            if (answer is { State: WorkerState.Ready })
                return answer.Result;
            var death = answer is null ? current.AwaitDeath() : null;
            Dispose();
            if (answer is { State: WorkerState.Stuck })
                return new RunResult { Failure = answer.Result.Failure };

            bool mayComeFromOutside = death is { MayComeFromOutside: true };
            if (mayComeFromOutside)
                ThrowIfInterruptedSoon(cancellation);
            // An earlier run may have left the damage behind, so only a run that dies in a new process is guilty.
            if (isRetry || (isFirstInProcess && !mayComeFromOutside))
                return new RunResult { Failure = answer?.Result.Failure ?? Blame(cell, death!) };
        }
    }

    public void Dispose()
    {
        child?.Dispose();
        child = null;
    }

    // Ctrl-C reaches every process of the terminal, and may end the child before this one has noticed it.
    private static void ThrowIfInterruptedSoon(CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
        cancellation.ThrowIfCancellationRequested();
    }

    private static RunFailure Blame(Cell cell, Death death)
    {
        List<Actor> actors = [cell.Subject, cell.Environment, .. cell.Metrics];
        var onStack = actors.FindAll(actor => TypesIn(death.Trace).Any(name => Declares(actor, name)));
        string suspects = string.Join(" or the ", (onStack.Count > 0 ? onStack : actors).Select(actor => actor.Blame));
        string message = $"it killed the process with {death.Cause}.";
        return new RunFailure(suspects, RunFailure.UnknownRound, message, death.Trace);

        static bool Declares(Actor actor, string type) => actor.Options.GetType().Assembly.GetType(type) is not null;
    }

    // A frame reads "at Namespace.Outer.Inner.Method(arguments)", so any start of its name may be a type.
    private static IEnumerable<string> TypesIn(string trace) =>
        from line in trace.Split('\n', StringSplitOptions.TrimEntries)
        where line.StartsWith("at ", StringComparison.Ordinal)
        let parts = line[3..].Split('.', '+').TakeWhile(IsName).ToArray()
        from length in Enumerable.Range(1, parts.Length)
        select string.Join('.', parts[..length]);

    private static bool IsName(string part) =>
        part.Length > 0 && part.All(letter => char.IsLetterOrDigit(letter) || letter == '_');

    private void AwaitPlan(ChildProcess started, CancellationToken cancellation)
    {
        if (started.Receive(cancellation)?.ReadString() == manifest.Fingerprint())
            return;
        Dispose();
        ThrowIfInterruptedSoon(cancellation);
        throw new BadInputException(
            "A new process could not plan the same runs: the experiment, a plugin or a data file has changed, or the "
            + "memory ran out. Finished runs are kept; go on with --resume.");
    }
}
