using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Slurm;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;

namespace FairBandits.Cli.Commands;

internal static class SubmitCommand
{
    private static readonly Option<string> Out = SharedOptions.Out("The results folder, on a file system that all nodes share.", isRequired: true);
    private static readonly Option<int> Shards = new("--shards") { Description = "The number of array tasks to split the runs among.", HelpName = "N", Required = true };
    private static readonly Option<int> Cpus = new("--cpus", "--cpus-per-task") { Description = "CPUs, and so threads, for each task.", HelpName = "N", DefaultValueFactory = _ => 1 };
    private static readonly Option<int?> Throttle = new("--throttle")
    {
        Description = "The most shards to run at a time.",
        HelpName = "N",
    };
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Print what would be submitted, and write nothing." };
    private static readonly Option<bool> Resume = new("--resume") { Description = "Take over a folder that another experiment file wrote, reusing its runs." };
    private static readonly Option<string[]> Extra = new("--sbatch") { Description = "One more option for sbatch, as in --sbatch=--mem=2G. Repeatable.", HelpName = "OPTION", Arity = ArgumentArity.OneOrMore };
    private static readonly Option<string?>[] PassedThrough =
    [
        new("--partition") { Description = "Slurm's partition.", HelpName = "NAME" },
        new("--time") { Description = "Slurm's time limit for each job.", HelpName = "TIME" },
        new("--account") { Description = "Slurm's account.", HelpName = "NAME" },
    ];

    public static Command Create()
    {
        Command command = new("submit", "Run an experiment on Slurm: an array of shards, then a job that merges them.")
        {
            SharedOptions.Experiment, Out, Shards, Cpus, Throttle,
        };
        foreach (var option in (Option[])[.. PassedThrough, Extra, SharedOptions.RunTimeout, SharedOptions.NoReport, Resume, DryRun])
            command.Add(option);
        command.SetAction(parsed => PluginHost.Run(parsed, (catalog, stopping) => Submit(parsed, catalog, stopping)));
        return command;
    }

    private static bool WasStartedBy(ResultsFolder folder, RunManifest manifest) =>
        folder.HasPlan && folder.ReadPlan() is var earlier && (earlier.ExperimentFile == manifest.ExperimentFile || earlier.Fingerprint() == manifest.Fingerprint());

    private static Dictionary<string, double> SecondsPerRun(
        ParseResult parsed, Plan plan, ResultsFolder folder, CancellationToken stopping)
    {
        var known = PilotTimes.Read(folder);
        if (plan.Cells.All(cell => known.ContainsKey(cell.Key)))
            return known;
        using var pilot = new PilotRun(WorkerCommand.ArgumentsFor(parsed), plan);
        return pilot.Time(stopping);
    }

    private static int Submit(ParseResult parsed, Catalog catalog, CancellationToken stopping)
    {
        var (count, cpus, isDryRun) = (parsed.GetValue(Shards), parsed.GetValue(Cpus), parsed.GetValue(DryRun));
        if (count is < 1 or > Shard.MaxCount || cpus < 1 || parsed.GetValue(Throttle) < 1)
            throw new BadInputException(
                $"--shards must be from 1 to {Shard.MaxCount:N0}, and --cpus and --throttle at least 1.");
        var options = new SbatchOptions(
        [
            .. PassedThrough.Where(option => parsed.GetValue(option) is not null).Select(option => $"{option.Name}={parsed.GetValue(option)}"),
            .. parsed.GetValue(Extra) ?? [],
        ]);
        var plan = new Planner(catalog).FromFile(parsed.GetRequiredValue(SharedOptions.Experiment));
        SharedOptions.ShowWarnings(plan);

        var (folder, manifest) = (new ResultsFolder(parsed.GetRequiredValue(Out)), plan.Manifest);
        if (!OperatingSystem.IsWindows() && folder.Path.Contains('\\', StringComparison.Ordinal))
            throw new BadInputException($"Slurm cannot write logs under {folder.Path}, because it drops backslashes from their paths. Choose another folder with --out.");
        if (!parsed.GetValue(Resume) && folder.HoldsResults() && !WasStartedBy(folder, manifest))
            throw folder.AlreadyUsed(canForce: false);

        var client = new SlurmClient(options.Cluster, mayBeAbsent: isDryRun);
        var jobs = new SlurmJobs(folder.Path, count, manifest.Fingerprint(), isDryRun)
        {
            Options = options,
            Client = client,
            Variables = [.. catalog.Components.SelectMany(type => type.Plugin.Script?.Variables.ToList() ?? []).Distinct()],
            Throttle = parsed.GetValue(Throttle),
        };
        string[] plugins = [.. PluginPaths.Added(parsed).SelectMany(path => new[] { PluginPaths.Option.Name, Path.GetFullPath(path) })];
        string[] timeout = SharedOptions.TimeoutOf(parsed) is { } limit ? [SharedOptions.RunTimeout.Name, $"{limit.TotalSeconds}"] : [];

        var queue = jobs.ReadQueue();
        using var stored = new StoredRuns(folder, manifest, new BalancedSharding(manifest, count));
        var unfinished = FolderStatus.Of(folder, manifest, stored).FindAll(shard => shard.Finished < shard.Runs);
        List<int> wanted = [.. unfinished.Where(shard => !shard.IsRunning && !queue.Shards.Contains(shard.Shard.Index)).Select(shard => shard.Shard.Index)];
        Screen.Note(
            $"Of {Plural.Count(count, "shard")}, {count - unfinished.Count:N0} finished, "
            + $"{unfinished.Count - wanted.Count:N0} queued or running, {wanted.Count:N0} to submit.");
        if (wanted.Count >= client.MostJobs)
        {
            throw new BadInputException(
                $"{Plural.Count(wanted.Count, "shard")} and a merge are past this cluster's "
                + $"MaxJobCount of {client.MostJobs:N0} jobs, which all users share. "
                + "Use fewer --shards, with more --cpus or --time.");
        }

        var seconds = wanted.Count > 0 ? SecondsPerRun(parsed, plan, folder, stopping) : [];
        if (seconds.Count > 0)
        {
            double? allowed = options.Time is { } time ? TimeLimit.Parse(time) : client.DefaultTime(options.Partition);
            new Forecast(manifest, stored, wanted, seconds, options.Cpus ?? cpus).Show(allowed);
        }

        // A merge that is already queued takes its labels from this plan.
        if (!isDryRun)
        {
            Disk.CreateDirectory(folder.Store);
            if (count > 1)
                folder.RequireNoRival(new Shard(1, count));
            Directory.CreateDirectory(jobs.LogFolder);
            folder.SavePlan(manifest);
            if (seconds.Count > 0)
                PilotTimes.Save(folder, seconds);
        }

        if (wanted.Count == 0 && (queue.HasMerge || (unfinished.Count == 0 && folder.HoldsResultsOf(manifest))))
        {
            Screen.Line("Nothing to submit.");
            return ExitCode.Done;
        }

        string[] run =
        [
            "run", manifest.ExperimentFile, Out.Name, folder.Path, "--resume", "--no-report",
            RunCommand.ExpectedPlan.Name, manifest.Fingerprint(), .. timeout, .. plugins,
        ];
        var arrays = jobs.SubmitShards(wanted, cpus, run, queue.Arrays);
        string[] reportFlag = parsed.GetValue(SharedOptions.NoReport) ? [SharedOptions.NoReport.Name] : [];
        jobs.SubmitMerge(arrays, ["merge", folder.Path, .. reportFlag, .. plugins]);
        if (!isDryRun)
            Screen.Line($"Logs go to {jobs.LogFolder}. To follow the runs:\n  {ShellWords.Command("status", folder.Path)}");
        return ExitCode.Done;
    }
}
