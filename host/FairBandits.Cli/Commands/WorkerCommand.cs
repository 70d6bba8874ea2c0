using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Processes;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Running;
using FairBandits.Engine.Store;

namespace FairBandits.Cli.Commands;

/// <summary>The child's side of a <see cref="RunWorker"/>: it plans the experiment, then plays what it is asked.</summary>
internal static class WorkerCommand
{
    private const string Name = "worker";

    private static volatile Run? underWay;

    public static Command Create()
    {
        Command command = new(Name) { SharedOptions.Experiment, SharedOptions.RunTimeout };
        command.Hidden = true;
        command.SetAction(parsed => PluginHost.Run(PluginPaths.All(parsed), Watcher.IsChild, (catalog, stopping) => Serve(
            ParentProcess.Current ?? throw new BadInputException($"Only fairbandits itself starts `{Name}`."),
            new Planner(catalog).FromFile(parsed.GetRequiredValue(SharedOptions.Experiment)),
            SharedOptions.TimeoutOf(parsed),
            stopping)));
        return command;
    }

    /// <summary>The command line of a worker for the experiment, plugins and timeout of another command.</summary>
    public static string[] ArgumentsFor(ParseResult parsed) =>
    [
        Name,
        Path.GetFullPath(parsed.GetRequiredValue(SharedOptions.Experiment)),
        .. (parsed.GetValue(PluginPaths.Option) ?? []).Select(path => $"{PluginPaths.Option.Name}={path}"),
        .. parsed.GetValue(SharedOptions.RunTimeout) is { } limit ? [SharedOptions.RunTimeout.Name, limit] : Array.Empty<string>(),
    ];

    public static void Ask(BinaryWriter message, RunId run)
    {
        message.Write(run.Key);
        message.Write(run.Replicate);
    }

    private static int Serve(ParentProcess parent, Plan plan, TimeSpan? timeout, CancellationToken stopping)
    {
        // Whether a signal stops the runs is for the parent to say, so it must not look like a plugin's exit.
        stopping.Register(() => System.Diagnostics.Process.GetCurrentProcess().Kill());
        var cells = plan.Runnable.DistinctBy(cell => cell.Info.Key).ToDictionary(cell => cell.Info.Key);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Answer(WorkerState.Dying, run =>
            run.Failed($"it killed the process with Environment.Exit({Environment.ExitCode}).", ""));
        parent.Send(message => message.Write(plan.Manifest.Fingerprint()));
        while (true)
        {
            var request = parent.Receive();
            var run = underWay = Run.For(cells[request.ReadString()], request.ReadInt32());
            using var alarm = new Timer(
                _ => Answer(WorkerState.Stuck, late => Scheduler.TimedOut(late, timeout!.Value)),
                state: null,
                timeout < TimeSpan.FromDays(49) ? timeout.Value : Timeout.InfiniteTimeSpan,
                Timeout.InfiniteTimeSpan);
            var result = run.Complete(CancellationToken.None);
            // An alarm that is already ringing must not be taken for the next run's.
            alarm.DisposeAsync().AsTask().Wait(CancellationToken.None);
            Answer(WorkerState.Ready, _ => result);
        }

        void Answer(WorkerState state, Func<Run, RunResult> result)
        {
            if (Interlocked.Exchange(ref underWay, null) is not { } run)
                return;
            var id = new RunId(run.Cell.Info.Key, run.Replicate);
            parent.Send(new WorkerAnswer(state, id, PackedResult.Of(result(run))).Write);
        }
    }
}
