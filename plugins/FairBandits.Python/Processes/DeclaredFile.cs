using System.Security.Cryptography;

namespace FairBandits.Python.Processes;

/// <summary>
/// The file or folder of a Path parameter, as it was at planning. Python reads it by itself, in every run anew, so a
/// run counts only if it is the same before and after.
/// </summary>
internal sealed class DeclaredFile
{
    private static readonly EnumerationOptions AllBelow =
        new() { RecurseSubdirectories = true, MaxRecursionDepth = 16 };

    private readonly string path;
    private readonly string content;
    private volatile string stamp;

    public DeclaredFile(string path)
    {
        this.path = path;
        stamp = Stamp();
        content = Content();
    }

    /// <summary>The files themselves.</summary>
    public IEnumerable<string> Files => Directory.Exists(path)
        ? Directory.EnumerateFiles(path, "*", AllBelow).Order(StringComparer.Ordinal)
        : File.Exists(path) ? [path] : [];

    /// <summary>Call it before a run. A file that was only saved again, or has been restored, passes.</summary>
    /// <returns>What <see cref="RequireUntouched"/> needs after the run.</returns>
    /// <exception cref="PythonException">It has changed.</exception>
    public string RequireSame()
    {
        string now = Stamp();
        if (now != stamp && Content() != content)
            throw Changed();
        return stamp = now;
    }

    /// <exception cref="PythonException">It was written to during the run, which may have read it half way.</exception>
    public void RequireUntouched(string before)
    {
        if (Stamp() != before)
            throw Changed();
    }

    private string Stamp() => string.Join(
        '\n',
        Files.Select(file => new FileInfo(file))
            .Select(file => (FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file)
            .Select(file => $"{file.FullName} {file.LastWriteTimeUtc.Ticks} {(file.Exists ? file.Length : -1)}"));

    private string Content() => string.Join('\n', Files.Select(file =>
    {
        using var stream = File.OpenRead(file);
        return $"{file} {Convert.ToHexString(SHA256.HashData(stream))}";
    }));

    private PythonException Changed() =>
        new($"{path} changed during the experiment, so this run is not kept. Use --resume: it keeps the earlier runs "
            + "if you have restored the file, and otherwise repeats them.");
}
