namespace FairBandits.Cli.Slurm;

/// <summary>
/// A user's options for sbatch. Those that would undo our own are taken out, to be honoured or refused.
/// </summary>
internal sealed class SbatchOptions
{
    // Letters that take no value, and so can stand before another in one word.
    private const string Switches = "HOQsvW";

    // sbatch accepts any start of a name that no other option shares.
    private static readonly (string Name, string Shortest, char Letter)[] Known =
    [
        ("array", "ar", 'a'),
        ("clusters", "cluster", 'M'),
        ("cpus-per-task", "cpus-per-t", 'c'),
        ("dependency", "dep", 'd'),
        ("job-name", "job", 'J'),
        ("partition", "part", 'p'),
        ("quiet", "qu", 'Q'),
        ("test-only", "te", default),
        ("time", "time", 't'),
        ("wait", "wait", 'W'),
        ("wrap", "wr", default),
    ];

    private readonly Dictionary<string, string> values = [];
    private readonly List<string> others = [];

    public SbatchOptions(IEnumerable<string> words)
    {
        for (var rest = new Queue<string>(words.SelectMany(Unbundle)); rest.TryDequeue(out string? word);)
        {
            if (Recognise(word) is not var (name, value))
                others.Add(word);
            else if (name is "quiet" or "wait" or "test-only")
                values[name] = "";
            else if (value is not null || rest.TryDequeue(out value))
                values[name] = value;
            else
                throw Refusal(word, "has no value. Write it as --sbatch=--NAME=VALUE");
        }

        if (values.ContainsKey("array"))
            throw Refusal("--array", "is set by submit. Use --shards for the number of tasks, and --throttle for %N");
        if (values.ContainsKey("wrap"))
            throw Refusal(
                "--wrap",
                "would take the place of the runs. To write your own job, have it call `run --shard I/N`");
        if (values.ContainsKey("test-only"))
            throw Refusal("--test-only", "gives no job for the merge to wait for. Use --dry-run");
        if (Cluster is "all" || Cluster?.Contains(',', StringComparison.Ordinal) == true)
            throw Refusal("--clusters", "must name one cluster, since the merge can wait only for jobs on its own");
    }

    /// <summary>The options that go to every job as they are.</summary>
    public IEnumerable<string> ForEveryJob =>
    [
        .. values.Where(option => option.Key is "clusters" or "cpus-per-task" or "partition" or "time")
            .Select(option => $"--{option.Key}={option.Value}"),
        .. others,
    ];

    public string? JobName => values.GetValueOrDefault("job-name");

    public string? Dependency => values.GetValueOrDefault("dependency");

    public bool Waits => values.ContainsKey("wait") || Environment.GetEnvironmentVariable("SBATCH_WAIT") is not null;

    public int? Cpus => int.TryParse(values.GetValueOrDefault("cpus-per-task"), out int cpus) && cpus > 0 ? cpus : null;

    public string? Cluster =>
        ValueOf("clusters", "SBATCH_CLUSTERS") ?? Environment.GetEnvironmentVariable("SLURM_CLUSTERS");

    public string? Partition => ValueOf("partition", "SBATCH_PARTITION");

    public string? Time => ValueOf("time", "SBATCH_TIMELIMIT");

    private static IEnumerable<string> Unbundle(string word) =>
        word is ['-', var first, _, ..] && Switches.Contains(first, StringComparison.Ordinal)
            ? [word[..2], .. Unbundle("-" + word[2..])]
            : [word];

    private static (string Name, string? Value)? Recognise(string word)
    {
        string[] parts = word.Split(['=', ' '], 2);
        foreach (var (name, shortest, letter) in Known)
        {
            string given = parts[0] is ['-', '-', .. var rest] ? rest : "";
            if (given.Length >= shortest.Length && name.StartsWith(given, StringComparison.Ordinal))
                return (name, parts.ElementAtOrDefault(1));
            if (word is ['-', var first, .. var value] && first == letter)
                return (name, value.Length > 0 ? value.TrimStart() : null);
        }

        return null;
    }

    private static BadInputException Refusal(string option, string reason) => new($"sbatch's {option} {reason}.");

    private string? ValueOf(string name, string variable) =>
        values.GetValueOrDefault(name) ?? Environment.GetEnvironmentVariable(variable);
}
