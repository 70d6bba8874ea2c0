using Microsoft.Win32.SafeHandles;

namespace FairBandits.Engine.Store;

/// <summary>
/// Appends to a journal. Each process starts a new one and no other ever writes to it, so a torn record can only be a
/// file's last, and network file systems need no atomic append.
/// </summary>
internal sealed class JournalWriter : IDisposable
{
    private readonly string path;
    private readonly SafeFileHandle file;
    private readonly MemoryStream buffer = new();
    private long length, syncedLength;

    public JournalWriter(string storeDirectory, Shard shard, string fingerprint)
    {
        path = Path.Combine(storeDirectory, JournalName.New(shard, fingerprint));
        file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        try
        {
            Append(new JournalRecord.Opened(JournalRecord.FormatVersion, fingerprint, shard, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()));
            Disk.SyncDirectory(storeDirectory);
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Hands the record to the operating system at once, so that it outlives the process.</summary>
    public void Append(JournalRecord record)
    {
        record.Encode(buffer);
        RandomAccess.Write(file, buffer.GetBuffer().AsSpan(0, (int)buffer.Length), length);
        Volatile.Write(ref length, length + buffer.Length);
    }

    /// <summary>Waits for the disk, so that what was appended outlives the machine. Safe beside <see cref="Append"/>.</summary>
    public void Sync()
    {
        long written = Volatile.Read(ref length);
        if (written == syncedLength)
            return;
        Disk.Sync(file, path);
        syncedLength = written;
    }

    public void Dispose()
    {
        file.Dispose();
        buffer.Dispose();
    }
}
