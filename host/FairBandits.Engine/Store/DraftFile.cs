namespace FairBandits.Engine.Store;

/// <summary>
/// A file that appears whole or not at all: it is written aside, and synced before it takes its place.
/// </summary>
internal sealed class DraftFile(string target, string scratchDirectory) : IDisposable
{
    public const string Extension = ".draft";

    private readonly FileStream stream = new(
        Path.Combine(scratchDirectory, $"{Path.GetFileName(target)}.{Guid.NewGuid():N}{Extension}"),
        FileMode.CreateNew,
        FileAccess.ReadWrite,
        FileShare.Read,
        bufferSize: 0);

    public Stream Content => stream;

    /// <summary>Replaces one file, unless it has this content already.</summary>
    public static void Save(string target, byte[] content)
    {
        if (File.Exists(target) && File.ReadAllBytes(target).AsSpan().SequenceEqual(content))
            return;
        using var draft = new DraftFile(target, Path.GetDirectoryName(target)!);
        draft.Content.Write(content);
        draft.Commit();
    }

    /// <summary>Finishes a file that stands alone.</summary>
    public void Commit()
    {
        Sync();
        MoveIntoPlace();
        Disk.SyncDirectory(Path.GetDirectoryName(Path.GetFullPath(target))!);
    }

    public bool DiffersFromTarget()
    {
        if (!File.Exists(target) || new FileInfo(target).Length != stream.Length)
            return true;
        using var other = File.OpenRead(target);
        byte[] ours = new byte[1 << 16];
        byte[] theirs = new byte[ours.Length];
        stream.Position = 0;
        while (stream.Read(ours) is > 0 and var count)
        {
            other.ReadExactly(theirs, 0, count);
            if (!ours.AsSpan(0, count).SequenceEqual(theirs.AsSpan(0, count)))
                return true;
        }

        return false;
    }

    public void Sync() => Disk.Sync(stream.SafeFileHandle, target);

    public void MoveIntoPlace()
    {
        stream.Dispose();
        File.Move(stream.Name, target, overwrite: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(stream.Name);
    }
}
