using FairBandits.Cli.Terminal;
using FairBandits.Engine.Plugins;

namespace FairBandits.Cli.Slurm;

/// <summary>
/// The Slurm jobs of one results folder. A job's name says which folder, plan and shards it is for, so the queue itself
/// is the record of what has been submitted.
/// </summary>
internal sealed class SlurmJobs(string folder, int shardCount, string fingerprint, bool isDryRun)
{
    private const string Merge = "merge";

    private readonly string prefix = $"fairbandits-{TextHash.Of($"{folder} {shardCount} {fingerprint}")[..10]}-";
    private int dryJobs;

    public required SbatchOptions Options { get; init; }

    public required SlurmClient Client { get; init; }

    /// <summary>The most shards that may run at a time.</summary>
    public int? Throttle { get; init; }

    public required IReadOnlyList<KeyValuePair<string, string>> Variables { get; init; }

    public string LogFolder => Path.Combine(folder, "logs");

    private string[] UsersDependency => Options.Dependency is { } dependency ? [dependency] : [];

    /// <summary>The shards that are pending or running, the arrays that they belong to, and whether a merge waits.</summary>
    public (HashSet<int> Shards, HashSet<string> Arrays, bool HasMerge) ReadQueue()
    {
        (HashSet<int> Shards, HashSet<string> Arrays, bool HasMerge) queue = ([], [], false);
        foreach (var (job, task, name) in Client.Queue())
        {
            if (name.Split(prefix) is not [.., _, var part])
                continue;
            queue.HasMerge |= part == Merge;
            if (int.TryParse(part, out int firstShard) && int.TryParse(task, out int offset))
            {
                queue.Shards.Add(firstShard + offset);
                queue.Arrays.Add(job);
            }
        }

        return queue;
    }

    /// <summary>Submits as many arrays as the cluster's limit on task numbers needs.</summary>
    /// <returns>The job ids of the queued arrays and the new ones.</returns>
    public List<string> SubmitShards(List<int> shards, int cpus, string[] runArguments, IEnumerable<string> queued)
    {
        int size = Client.ArraySize;
        List<string> arrays = [.. queued];
        foreach (var array in shards.GroupBy(shard => (shard - 1) / size * size + 1))
        {
            string tasks = Ranges(array.Select(shard => shard - array.Key)) + (Throttle is null ? "" : $"%{Throttle}");
            // Slurm throttles each array by itself, so throttled ones go one after another.
            string[] waits = [.. Throttle is null ? [] : arrays.Select(After), .. UsersDependency];
            string ownShard = $"--threads \"${{SLURM_CPUS_PER_TASK:-1}}\" "
                + $"--shard \"$(({array.Key} + SLURM_ARRAY_TASK_ID))/{shardCount}\"";
            arrays.Add(Submit(
                $"{Plural.Count(array.Count(), "shard")} ({Ranges(array)})",
                [
                    Name($"{array.Key}"),
                    $"--array={tasks}",
                    .. Dependency(waits),
                    $"--cpus-per-task={cpus}",
                    LogTo("shard-%A-%a.log"),
                ],
                JobScript.For(runArguments, Variables, ownShard)));
        }

        return arrays;
    }

    // Through the arrays the merge waits for the user's dependency too.
    public void SubmitMerge(List<string> arrays, string[] mergeArguments)
    {
        string[] waits = [.. arrays.Count > 0 ? arrays.Select(After) : UsersDependency, "singleton"];
        string[] own = [Name(Merge), .. Dependency(waits), "--cpus-per-task=1", LogTo("merge-%j.log")];
        Submit("the merge", Options.Waits ? [.. own, "--wait"] : own, JobScript.For(mergeArguments, Variables));
    }

    internal static string Ranges(IEnumerable<int> rising) => string.Join(',', rising.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    // After a failed task, afterok would leave the merge pending for ever; with afterany it names what is missing.
    private static string After(string job) => $"afterany:{job}";

    // Slurm cannot join alternatives, written with ?, to any other condition.
    private static string[] Dependency(string[] waits) => waits.Length == 0
        ? []
        : ["--dependency="
            + (Array.Find(waits, wait => wait.Contains('?', StringComparison.Ordinal)) ?? string.Join(',', waits))];

    private string Name(string part) => $"--job-name={(Options.JobName is { } name ? $"{name}-" : "")}{prefix}{part}";

    // Slurm reads % as a pattern in the whole path, even in the working folder before a relative one.
    private string LogTo(string pattern) => $"--output={Path.Combine(LogFolder.Replace("%", "%%", StringComparison.Ordinal), pattern)}";

    private string Submit(string what, string[] own, string script)
    {
        string[] arguments = ["--parsable", "--ntasks=1", $"--chdir={LogFolder}", .. own, .. Options.ForEveryJob];
        if (isDryRun)
        {
            Screen.Line($"# Job {++dryJobs}: {what}\n{ShellWords.Join(["sbatch", .. arguments])} <<'END_OF_JOB'\n{script}END_OF_JOB");
            return $"JOB{dryJobs}";
        }

        string job = SlurmProgram.Call("sbatch", arguments, script).Trim().Split('\n')[^1].Split(';')[0];
        if (!long.TryParse(job, out _))
            throw new BadInputException(
                $"sbatch gave no job id for {what}, so nothing can wait for it. Check the --sbatch options.");
        Screen.Line($"Submitted {what} as job {job}.");
        return job;
    }
}
