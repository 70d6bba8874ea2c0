using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Processes;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Running;
using FairBandits.Engine.Store;

namespace FairBandits.Cli.Commands;

/// <summary>
/// A child process that plans an experiment, then plays the runs or times the cells that it is asked for.
/// </summary>
internal static class WorkerCommand
{
    /// <summary>The roles in which a worker is started: to play runs, or to time cells.</summary>
    public const string Player = "player", Clock = "clock";

    private const string Name = "worker";

    private static readonly TimeSpan LongestAlarm = TimeSpan.FromDays(49);
    private static volatile Run? underWay;

    public static bool IsThisProcess => ParentProcess.Current?.Role is Player or Clock;

    public static Command Create()
    {
        Command command = new(Name) { SharedOptions.Experiment, SharedOptions.RunTimeout };
        command.Hidden = true;
        command.SetAction(
            parsed => PluginHost.Run(PluginPaths.All(parsed), Watcher.IsChild, (catalog, stopping) => Serve(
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
        .. parsed.GetValue(SharedOptions.RunTimeout) is { } limit
            ? [SharedOptions.RunTimeout.Name, limit]
            : Array.Empty<string>(),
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
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Answer(parent, WorkerState.Dying, run =>
            run.Failed($"it killed the process with Environment.Exit({Environment.ExitCode}).", ""));
        parent.Send(message => message.Write(plan.Manifest.Fingerprint()));
        while (true)
        {
            var request = parent.Receive();
            var cell = cells[request.ReadString()];
            if (parent.Role == Clock)
                Time(parent, cell, plan.Manifest.Replicates, budget: request.ReadDouble());
            else
                Play(parent, Run.For(cell, replicate: request.ReadInt32()), timeout);
        }
    }

    private static void Time(ParentProcess parent, Cell cell, int replicates, double budget)
    {
        try
        {
            double seconds = Pilot.Time(cell, replicates, budget);
            parent.Send(message => message.Write(seconds));
        }
        catch (Exception)
        {
            // The real run fails in the same way, and says why.
            parent.Send(message => message.Write(double.NaN));
        }
    }

    private static void Play(ParentProcess parent, Run run, TimeSpan? timeout)
    {
        underWay = run;
        var limit = timeout < LongestAlarm ? timeout.Value : Timeout.InfiniteTimeSpan;
        using var alarm = new Timer(
            _ => Answer(parent, WorkerState.Stuck, GiveUp), null, limit, Timeout.InfiniteTimeSpan);
        var result = run.Complete(CancellationToken.None);
        // An alarm that is already ringing must not be taken for the next run's.
        alarm.DisposeAsync().AsTask().Wait();
        Answer(parent, WorkerState.Ready, _ => result);

        RunResult GiveUp(Run late)
        {
            var failed = Scheduler.TimedOut(late, limit);
            Release.Begin(late, player: null).Wait(Release.Patience);
            return failed;
        }
    }

    /// <summary>Answers for the run under way, unless another thread has done so.</summary>
    private static void Answer(ParentProcess parent, WorkerState state, Func<Run, RunResult> result)
    {
        if (Interlocked.Exchange(ref underWay, null) is not { } run)
            return;
        var id = new RunId(run.Cell.Info.Key, run.Replicate);
        parent.Send(new WorkerAnswer(state, id, result(run)).Write);
    }
}
