namespace FairBandits.Paper;

/// <summary>Writes the study's experiment files into its folder, and runs them.</summary>
internal sealed class Lab(string directory, bool isQuick, Func<string, string, Results> runExperiment)
{
    private readonly List<(string Name, Results Results)> experiments = [];

    public bool IsQuick => isQuick;

    /// <summary>Everything run so far, in order.</summary>
    public IReadOnlyList<(string Name, Results Results)> Experiments => experiments;

    public static string FileOf(string name) => $"experiments/{name}.json";

    public static string FolderOf(string name) => $"results/{name}";

    /// <summary>A JSON list with one entry to a line, indented for the top level of an experiment.</summary>
    public static string Lines(IEnumerable<string> entries) => $"[\n    {string.Join(",\n    ", entries)}\n  ]";

    public static string Sweep<T>(IEnumerable<T> values) => $$"""{ "sweep": [{{string.Join(", ", values)}}] }""";

    /// <exception cref="FailedRunsException">Some run failed, so the others are no fair sample.</exception>
    public Results Run(string name, string experiment)
    {
        string file = Path.Combine(directory, FileOf(name));
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(file, $"// `fairbandits paper` writes this file afresh each time. To vary it, run a copy.\n{experiment}\n");

        var results = runExperiment(file, Path.Combine(directory, FolderOf(name)));
        experiments.Add((name, results));
        long failed = results.Cells.Sum(cell => (long)cell.Summary.Failed);
        return failed == 0 ? results : throw new FailedRunsException($"{Plural.Count(failed, "run")} failed; see {FolderOf(name)}/failures.txt");
    }
}

internal sealed class FailedRunsException(string message) : Exception(message);
