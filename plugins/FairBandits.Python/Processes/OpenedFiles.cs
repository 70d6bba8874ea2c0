using System.Text.Json.Nodes;

namespace FairBandits.Python.Processes;

/// <summary>
/// The files that plugins open by themselves during runs, of which run.json knows nothing. A run fails if it has read
/// another version of one than an earlier run did.
/// </summary>
internal sealed class OpenedFiles(Terminal terminal)
{
    private readonly long started = (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;
    private readonly Dictionary<string, Version> inputs = [];
    private readonly HashSet<string> settled = [];

    /// <summary>Files and folders that are looked after elsewhere, or are the plugin's own scratch.</summary>
    public void Ignore(IEnumerable<string> paths)
    {
        lock (inputs)
            settled.UnionWith(paths);
    }

    /// <exception cref="PythonException">One of them has changed.</exception>
    public void Check(JsonNode report)
    {
        Ignore(report["written"].TextList()!);
        lock (inputs)
        {
            foreach (var read in report["read"]!.AsArray())
                Check((string)read![0]!, new Version((long)read[1]!, (long)read[2]!));
        }
    }

    private void Check(string path, Version version)
    {
        // One that is newer than the experiment when it is first read is some program's output.
        if (IsSettled(path) || (!inputs.ContainsKey(path) && version.Modified > started))
            return;
        string advice = path.EndsWith(".py", StringComparison.Ordinal)
            ? "Name it in an import statement"
            : "Make it a parameter of the type Path";
        if (inputs.TryAdd(path, version))
        {
            terminal.Show(
                $"A plugin reads {path}, which run.json does not record, so --resume would miss a change to it. "
                + $"{advice}.");
        }

        if (inputs[path] != version)
        {
            throw new PythonException(
                $"{path} changed during the experiment, so this run is not kept. Restore it and use --resume, "
                + "or start again with --force.");
        }
    }

    private bool IsSettled(string? path) =>
        path is not null && (settled.Contains(path) || IsSettled(Path.GetDirectoryName(path)));

    private readonly record struct Version(long Modified, long Length);
}
