using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;

namespace FairBandits.Cli.Commands;

internal static class MergeCommand
{
    private const int MostShardsNamed = 50;

    public static Command Create()
    {
        Command command = new("merge", "Combine a folder's shards into results and a report.") { SharedOptions.Folder, SharedOptions.NoReport };
        command.SetAction(parsed => PluginHost.Run(parsed, (catalog, stopping) =>
        {
            string directory = parsed.GetRequiredValue(SharedOptions.Folder);
            var folder = new ResultsFolder(directory);
            var manifest = folder.ReadPlan();
            return IsComplete(folder, manifest)
                ? ReportCommand.Conclude(ResultsWriter.Write(folder, manifest, stopping), directory, parsed.GetValue(SharedOptions.NoReport) ? null : catalog)
                : ExitCode.Failed;
        }));
        return command;
    }

    private static bool IsComplete(ResultsFolder folder, RunManifest manifest)
    {
        using var stored = new StoredRuns(folder, manifest);
        var unfinished = FolderStatus.Of(folder, manifest, stored).FindAll(shard => shard.Missing > 0);
        if (unfinished.Count == 0)
            return true;

        var lines = unfinished.Take(MostShardsNamed).Select(shard =>
            $"\n  shard {shard.Shard}: {shard.State} "
            + $"({shard.Missing:N0} of {Plural.Count(shard.Runs, "run")} to do)");
        string[] shardFlag = stored.Sharding.Count == 1 ? [] : ["--shard", $"{unfinished[0].Shard}"];
        string finish = ShellWords.Command(
            ["run", manifest.ExperimentFile, "--out", folder.Path, .. shardFlag, "--resume"]);
        Screen.Error(
            $"Nothing was merged: runs are missing from {unfinished.Count:N0} of "
            + $"{Plural.Count(stored.Sharding.Count, "shard")}.{string.Concat(lines)}"
            + $"\nSubmit the experiment again, or finish each shard as in:\n  {finish}");
        return false;
    }
}
