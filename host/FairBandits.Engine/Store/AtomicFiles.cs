namespace FairBandits.Engine.Store;

/// <summary>Files that appear whole or not at all: all are written aside and synced before any takes its place.</summary>
internal sealed class AtomicFiles(string scratchDirectory) : IDisposable
{
    private readonly List<(FileStream Stream, string Target)> drafts = [];

    public Stream Create(string target)
    {
        string draft = Path.Combine(scratchDirectory, $"{Path.GetFileName(target)}.{Guid.NewGuid():N}.draft");
        drafts.Add((new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0), target));
        return drafts[^1].Stream;
    }

    /// <summary>Moves the files into place in the order of their creation.</summary>
    public void Commit()
    {
        foreach (var (stream, _) in drafts)
        {
            stream.Flush(flushToDisk: true);
            stream.Dispose();
        }

        foreach (var (stream, target) in drafts)
            File.Move(stream.Name, target, overwrite: true);
        drafts.Clear();
    }

    public void Dispose()
    {
        foreach (var (stream, _) in drafts)
        {
            stream.Dispose();
            File.Delete(stream.Name);
        }
    }
}
