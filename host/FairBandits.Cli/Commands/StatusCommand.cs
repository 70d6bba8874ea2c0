using System.CommandLine;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Store;

namespace FairBandits.Cli.Commands;

internal static class StatusCommand
{
    private const int MostShards = 200;

    public static Command Create()
    {
        Command command = new("status", "Show how far a results folder has come.") { SharedOptions.Folder };
        command.SetAction(parsed => Show(new ResultsFolder(parsed.GetRequiredValue(SharedOptions.Folder))));
        return command;
    }

    private static int Show(ResultsFolder folder)
    {
        var manifest = folder.ReadPlan();
        using var stored = new StoredRuns(folder, manifest);
        var shards = FolderStatus.Of(folder, manifest, stored);
        var (runs, finished, failed) = (shards.Sum(shard => shard.Runs), shards.Sum(shard => shard.Finished), shards.Sum(shard => shard.Failed));
        Screen.Line(
            $"{manifest.ExperimentFile}: {finished:N0} of {Plural.Count(runs, "run")} finished, "
            + $"{failed:N0} failed, {runs - finished - failed:N0} to do");

        var table = Screen.Table(">shard", ">runs", ">finished", ">failed", "state");
        foreach (var shard in shards.Where(shard => shards.Count <= MostShards || shard.Finished < shard.Runs).Take(MostShards))
            table.Add($"{shard.Shard}", $"{shard.Runs:N0}", $"{shard.Finished:N0}", $"{shard.Failed:N0}", shard.State);
        Screen.Show(table);

        foreach (var run in stored.CutOff.Take(MostShards))
        {
            var cell = stored.CellOf(run);
            string state = shards[stored.Sharding.Of(run).Index - 1].IsRunning ? "Under way" : "Cut off";
            Screen.Line($"{state}: \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\", replicate {run.Replicate}");
        }

        if (folder.IsIncomplete)
            Screen.Line("The result files are incomplete: writing them was cut short, or is going on now.");
        if (finished + failed == runs)
            Screen.Line(folder.HoldsResultsOf(manifest) ? "The results are written." : $"All runs have ended. To write the results:\n  {ShellWords.Command("merge", folder.Path)}");
        return ExitCode.Done;
    }
}
