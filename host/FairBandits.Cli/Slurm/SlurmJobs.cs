using FairBandits.Cli.Terminal;
using FairBandits.Engine.Plugins;

namespace FairBandits.Cli.Slurm;

/// <summary>
/// The Slurm jobs of one results folder. A job's name says which folder, plan and shards it is for, so the queue itself
/// is the record of what has been submitted.
/// </summary>
internal sealed class SlurmJobs(string folder, int shardCount, string fingerprint, bool isDryRun)
{
    private readonly string prefix = $"fairbandits-{TextHash.Of($"{folder} {shardCount} {fingerprint}")[..10]}-";
    private int dryJobs;

    /// <summary>Options for every job.</summary>
    public required string[] Options { get; init; }

    public string LogFolder => Path.Combine(folder, "logs");

    private string MergeName => prefix + "merge";

    /// <summary>The shards that are pending or running, the arrays that they belong to, and whether a merge waits.</summary>
    public (HashSet<int> Shards, HashSet<string> Arrays, bool HasMerge) ReadQueue()
    {
        (HashSet<int> Shards, HashSet<string> Arrays, bool HasMerge) queue = ([], [], false);
        foreach (var (job, task, name) in SlurmClient.Queue(mayBeAbsent: isDryRun).Where(entry => entry.Name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            queue.HasMerge |= name == MergeName;
            if (int.TryParse(name.AsSpan(prefix.Length), out int firstShard) && int.TryParse(task, out int offset))
            {
                queue.Shards.Add(firstShard + offset);
                queue.Arrays.Add(job);
            }
        }

        return queue;
    }

    /// <summary>Submits as many arrays as the cluster's limit on task numbers needs, and returns their job ids.</summary>
    public List<string> SubmitShards(List<int> shards, int cpus, string[] runArguments)
    {
        int size = SlurmClient.ArraySize(mayBeAbsent: isDryRun);
        return [.. shards.GroupBy(shard => (shard - 1) / size * size + 1).Select(array => Submit(
            $"{Figures.Count(array.Count(), "shard")} ({Ranges(array)})",
            [$"--job-name={prefix}{array.Key}", $"--array={Ranges(array.Select(shard => shard - array.Key))}", $"--cpus-per-task={cpus}", LogTo("shard-%A-%a.log")],
            $"{Command(runArguments)} --threads \"${{SLURM_CPUS_PER_TASK:-1}}\" --shard \"$(({array.Key} + SLURM_ARRAY_TASK_ID))/{shardCount}\""))];
    }

    // After a failed task, afterok would leave the job pending for ever; with afterany it runs and names what is missing.
    public void SubmitMerge(List<string> arrays, string[] mergeArguments) => Submit(
        "the merge",
        [$"--job-name={MergeName}", $"--dependency={string.Concat(arrays.Select(job => $"afterany:{job},"))}singleton", "--cpus-per-task=1", LogTo("merge-%j.log")],
        Command(mergeArguments));

    internal static string Ranges(IEnumerable<int> rising) => string.Join(',', rising.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private static string Command(string[] arguments) => ShellWords.Join([.. ShellWords.ThisProgram, .. arguments]);

    // Slurm reads % as a pattern in the whole path, even in the working folder before a relative one.
    private string LogTo(string pattern) => $"--output={Path.Combine(LogFolder.Replace("%", "%%", StringComparison.Ordinal), pattern)}";

    private string Submit(string what, string[] own, string command)
    {
        string[] arguments = ["--parsable", "--ntasks=1", $"--chdir={LogFolder}", .. own, .. Options];
        // The command names every plugin by its full path, which the variable may not.
        string script = $"#!/bin/sh\nunset {PluginPaths.Variable}\nexec {command}\n";
        if (isDryRun)
        {
            Screen.Line($"# Job {++dryJobs}: {what}\n{ShellWords.Join(["sbatch", .. arguments])} <<'END_OF_JOB'\n{script}END_OF_JOB");
            return $"JOB{dryJobs}";
        }

        string job = SlurmClient.Submit(arguments, script);
        Screen.Line($"Submitted {what} as job {job}.");
        return job;
    }
}
