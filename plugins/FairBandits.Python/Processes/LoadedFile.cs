using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace FairBandits.Python.Processes;

/// <summary>
/// A plugin file as Python first read it. Every later process is handed the same source, of the file and of the
/// modules that it imports, so an edit during the experiment reaches no run.
/// </summary>
internal sealed class LoadedFile
{
    private readonly string load;
    private readonly List<FileHash> readAfresh = [];

    public LoadedFile(string path, JsonNode description)
    {
        var sources = description["sources"]!;
        load = new JsonObject { ["verb"] = "load", ["file"] = path, ["sources"] = sources.DeepClone() }.ToJsonString();
        foreach (string file in description["files"].TextList()!.Union(description["data"].TextList()!))
        {
            if (sources[file] is { } source)
            {
                byte[] hash = SHA256.HashData(Convert.FromBase64String((string)source!));
                Hashes.Add(new FileHash(file, Convert.ToHexStringLower(hash)));
                continue;
            }

            Hashes.Add(Hash(file));
            readAfresh.Add(Hashes[^1]);
        }
    }

    /// <summary>Of all the code that it runs, and of the files that it reads while it is imported.</summary>
    public List<FileHash> Hashes { get; } = [];

    /// <exception cref="PythonException">A file that is not kept has changed.</exception>
    public void ImportInto(PythonProcess process)
    {
        RequireUnchanged();
        process.Command(load);
        RequireUnchanged();
    }

    private static FileHash Hash(string path)
    {
        using var stream = File.OpenRead(path);
        return new FileHash(path, Convert.ToHexStringLower(SHA256.HashData(stream)));
    }

    private void RequireUnchanged()
    {
        if (readAfresh.Find(known => !File.Exists(known.Path) || Hash(known.Path) != known) is { } changed)
        {
            throw new PythonException(
                $"{changed.Path} has changed since the experiment was planned. Run it again with --resume.");
        }
    }
}
