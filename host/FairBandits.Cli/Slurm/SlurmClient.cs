namespace FairBandits.Cli.Slurm;

/// <summary>What a cluster says of its queue and its limits.</summary>
/// <param name="cluster">The cluster, if it is not the local one.</param>
/// <param name="mayBeAbsent">Whether to take no Slurm for an empty queue with the usual limits.</param>
internal sealed class SlurmClient(string? cluster, bool mayBeAbsent)
{
    private const int DefaultArraySize = 1001;

    // Every state of squeue's from which a job may still run. A job is COMPLETING on its way to being requeued, too.
    private const string LiveStates = "PENDING,CONFIGURING,RUNNING,SUSPENDED,COMPLETING,REQUEUED,REQUEUE_FED,"
        + "REQUEUE_HOLD,RESV_DEL_HOLD,RESIZING,SIGNALING,SPECIAL_EXIT,STAGE_OUT,STOPPED";

    /// <summary>How many tasks, numbered from 0, one array may hold.</summary>
    public int ArraySize =>
        Math.Min(Setting("MaxArraySize") ?? DefaultArraySize, Setting("max_array_tasks") ?? int.MaxValue)
            is > 0 and var size
            ? size
            : throw new BadInputException(
                "This cluster has job arrays turned off. Start `run --shard I/N` for each shard yourself.");

    /// <summary>How many jobs and array tasks the cluster holds at a time, of all users.</summary>
    public int? MostJobs => Setting("MaxJobCount");

    private string Configuration => field ??= Ask("scontrol", "show", "config");

    /// <summary>This user's jobs that have not ended, with a line for each array task.</summary>
    public IEnumerable<(string Job, string Task, string Name)> Queue() =>
        from line in Ask(
            "squeue", "--noheader", "--array", "--all", $"--user={Environment.UserName}",
            $"--states={LiveStates}", "--format=%F %K %j").Split('\n')
        let fields = line.Trim().Split(' ', 3)
        where fields.Length == 3
        select (fields[0], fields[1], fields[2]);

    /// <summary>The seconds that a job gets if it asks for no time; null for no limit.</summary>
    public double? DefaultTime(string? partition)
    {
        string[] partitions = Ask("scontrol", "--oneliner", "show", "partition").Split('\n');
        string? line = Array.Find(partitions, line => partition is null
            ? ValueIn(line, "Default") == "YES"
            : ValueIn(line, "PartitionName") == partition.Split(',')[0]);
        return line is null
            ? null
            : TimeLimit.Parse(ValueIn(line, "DefaultTime")) ?? TimeLimit.Parse(ValueIn(line, "MaxTime"));
    }

    private static string? ValueIn(string text, string name) => text
        .Split([' ', '=', ',', '\n'], StringSplitOptions.RemoveEmptyEntries)
        .SkipWhile(word => word != name)
        .ElementAtOrDefault(1);

    private int? Setting(string name) => int.TryParse(ValueIn(Configuration, name), out int value) ? value : null;

    private string Ask(string program, params string[] arguments)
    {
        try
        {
            return SlurmProgram.Call(program, cluster is null ? arguments : [$"--clusters={cluster}", .. arguments]);
        }
        catch (BadInputException) when (mayBeAbsent)
        {
            return "";
        }
    }
}
