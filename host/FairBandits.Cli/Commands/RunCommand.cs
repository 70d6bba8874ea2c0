using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Processes;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Running;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;

namespace FairBandits.Cli.Commands;

internal static class RunCommand
{
    private const int MostRunsNamed = 20;

    private static readonly Option<string> Out = SharedOptions.Out("The results folder; by default a new one under results/.", isRequired: false);
    private static readonly Option<bool> Resume = new("--resume") { Description = "Keep the folder's finished runs, and do only what is missing." };
    private static readonly Option<bool> Force = new("--force") { Description = "Discard the results that the folder holds." };
    private static readonly Option<string?> ShardOption = new("--shard") { Description = "Run part I of N into a shared folder; `merge` combines them.", HelpName = "I/N" };
    private static readonly Option<bool> Live = new("--live") { Description = "Show each cell's running regret and unfairness." };
    private static readonly Option<bool> Watch = new("--watch")
    {
        Description = "Run again whenever the experiment, a plugin or a data file changes.",
    };

    /// <summary>Lets a queued job, or the heir of a crashed process, refuse inputs that have changed meanwhile.</summary>
    public static Option<string?> ExpectedPlan { get; } = new("--expect-plan") { Hidden = true };

    public static Command Create()
    {
        Command command = new("run", "Run an experiment.")
        {
            SharedOptions.Experiment, Out, SharedOptions.Threads, SharedOptions.NoReport, Resume, Force, ShardOption, SharedOptions.RunTimeout, Live, Watch, ExpectedPlan,
        };
        command.SetAction(Start);
        return command;
    }

    private static int Start(ParseResult parsed)
    {
        if (parsed.GetValue(Watch) && !Watcher.IsChild)
            return RunOnEveryChange(parsed);
        // A supervisor costs the start of a second process, which the stock plugins have no need of.
        if (ParentProcess.Current is null && PluginPaths.AreAdded(parsed))
            return Supervisor.Run([.. parsed.Tokens.Select(token => token.Value)]);

        HeadStart.Begin();
        return PluginHost.Run(PluginPaths.All(parsed), isWatched: Watcher.IsChild, (catalog, stopping) =>
            Run(parsed, catalog, Supervisor.OrWhenInterrupted(Watcher.OrWhenDismissed(stopping))));
    }

    private static int RunOnEveryChange(ParseResult parsed)
    {
        var settings = SettingsOf(parsed);
        var folder = new ResultsFolder(settings.Directory);
        if (!settings.Resume && !settings.Force && folder.HoldsResults())
            throw folder.AlreadyUsed(canForce: true);
        return new Watcher(new WatchedFiles(parsed.GetRequiredValue(SharedOptions.Experiment), PluginPaths.All(parsed), folder))
            .Watch(ArgumentsAgain(parsed, settings, settings.Force ? Force : Resume), ArgumentsAgain(parsed, settings, Resume));
    }

    private static int Run(ParseResult parsed, Catalog catalog, CancellationToken stopping)
    {
        var settings = SettingsOf(parsed);
        var plan = new Planner(catalog).FromFile(parsed.GetRequiredValue(SharedOptions.Experiment));
        if (parsed.GetValue(ExpectedPlan) is { } expected && expected != plan.Manifest.Fingerprint())
        {
            const string Changed = "the experiment, a plugin or a data file changed";
            throw new BadInputException(Supervisor.IsSuccessor
                ? $"Stopped, because {Changed} since the start. Finished runs are kept; go on with --resume."
                : $"Shard {settings.Shard} is mismatched: {Changed} after it was submitted. Submit it again.");
        }

        if (!Supervisor.IsSuccessor)
            SharedOptions.ShowWarnings(plan);
        stopping.ThrowIfCancellationRequested();

        List<CellOutcome> outcomes;
        using (var session = RunSession.Open(plan, settings))
        {
            if (Supervisor.IsSuccessor)
                session.Workers = () => new RunWorker(WorkerCommand.ArgumentsFor(parsed), plan.Manifest);
            else
                Supervisor.NameSuccessor([.. ArgumentsAgain(parsed, settings, Resume), .. Expecting(parsed, plan)]);
            if (settings.Resume && !Supervisor.IsSuccessor)
                ShowReuse(session);
            try
            {
                Progress progress;
                using (IProgressView view = parsed.GetValue(Live) && Screen.CanAnimate ? new LiveView() : new ProgressBar())
                    progress = session.Execute(view.Show, stopping);
                Supervisor.NameSuccessor();
                if (progress.Runs > 0)
                    Screen.Note($"Ran {Plural.Count(progress.Runs, "run")} in {Figures.Duration(progress.Elapsed.TotalSeconds)}.");
                if (settings.Shard != Shard.Whole)
                    return CloseShard(settings, progress);
                outcomes = ResultsWriter.Write(session.Folder, plan.Manifest, stopping);
            }
            catch (OperationCanceledException)
            {
                Screen.Note(Watcher.IsChild ? "Stopped. Finished runs are kept." : $"Interrupted. Finished runs are kept. To go on:\n  {ResumeCommand(parsed, settings)}");
                return ExitCode.Interrupted;
            }
            // A file past the size that the system allows is reported as an argument out of range.
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                Screen.Error(
                    $"Cannot write to {session.Folder.Path}: {error.Message.TrimEnd('.')}. Finished runs are kept. "
                    + $"{Disk.Remedy(error)}, and go on with:\n  {ResumeCommand(parsed, settings)}");
                return ExitCode.Failed;
            }
        }

        return ReportCommand.Conclude(outcomes, settings.Directory, parsed.GetValue(SharedOptions.NoReport) ? null : catalog);
    }

    private static string[] Expecting(ParseResult parsed, Plan plan) =>
        parsed.GetValue(ExpectedPlan) is null ? [$"{ExpectedPlan.Name}={plan.Manifest.Fingerprint()}"] : [];

    private static RunSettings SettingsOf(ParseResult parsed)
    {
        string? shard = parsed.GetValue(ShardOption), folder = parsed.GetValue(Out);
        if (folder is null && (shard is not null || parsed.GetValue(Resume)))
            throw new BadInputException($"{(shard is null ? "--resume" : "--shard")} needs the results folder. Name it with --out.");
        return new RunSettings(folder ?? UnusedFolder(parsed.GetRequiredValue(SharedOptions.Experiment)))
        {
            Threads = SharedOptions.ThreadsOf(parsed),
            Resume = parsed.GetValue(Resume),
            Force = parsed.GetValue(Force),
            RunTimeout = SharedOptions.TimeoutOf(parsed),
            Shard = shard is null ? Shard.Whole : Shard.Parse(shard),
            MayRunOutOfTime = shard is not null || Environment.GetEnvironmentVariable("SLURM_JOB_ID") is not null,
        };
    }

    private static string UnusedFolder(string experiment)
    {
        string stem = Path.Combine("results", Path.GetFileNameWithoutExtension(experiment)), folder = stem;
        for (int number = 2; Path.Exists(folder); number++)
            folder = $"{stem}-{number}";
        return folder;
    }

    private static void ShowReuse(RunSession session)
    {
        Screen.Note($"Reused {session.Reused:N0} of {Plural.Count(session.Runs, "run")}; {session.Runs - session.Reused:N0} to do.");
        foreach (var (cell, replicate) in session.CutOff.Take(MostRunsNamed))
            Screen.Warn($"\"{cell.Subject.Label}\" on \"{cell.Environment.Label}\", replicate {replicate}, was under way when an earlier process died. It runs again now.");
    }

    private static int CloseShard(RunSettings settings, Progress progress)
    {
        foreach (var cell in progress.Cells.Where(cell => cell.Failed > 0).Take(MostRunsNamed))
            Screen.Error(
                $"{Plural.Count(cell.Failed, "run")} failed. The first: "
                + $"{cell.FirstFailure!.Value.Failure.Describe(cell.Cell.Info, cell.FirstFailure.Value.Replicate)}");
        Screen.Line($"Shard {settings.Shard} is finished. When all are:\n  {ShellWords.Command("merge", settings.Directory)}");
        return progress.Failed > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    private static string ResumeCommand(ParseResult parsed, RunSettings settings)
    {
        string[] words = ArgumentsAgain(parsed, settings, Resume);
        return ShellWords.Command(words.Where(word => word != ExpectedPlan.Name && word != parsed.GetValue(ExpectedPlan)));
    }

    /// <summary>The arguments given, for the same folder, with one of --resume and --force.</summary>
    private static string[] ArgumentsAgain(ParseResult parsed, RunSettings settings, Option<bool> treatment) =>
    [
        .. parsed.Tokens.Select(token => token.Value).Where(word => word != Force.Name && word != Resume.Name),
        .. parsed.GetValue(Out) is null ? [Out.Name, settings.Directory] : Array.Empty<string>(),
        treatment.Name,
    ];
}
