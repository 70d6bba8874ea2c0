using System.Buffers.Binary;

namespace FairBandits.Engine.Store;

/// <summary>Reads a journal up to its first torn or damaged record. It may still be growing.</summary>
internal sealed class JournalReader : IDisposable
{
    // Far above the largest record: 100,000 arms, or a thousand metrics at a thousand checkpoints a decade.
    private const int LargestRecord = 128 << 20;

    private readonly FileStream stream;
    private readonly long length;
    private byte[] payload = new byte[256];

    public JournalReader(string path)
    {
        stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 13);
        length = stream.Length;
    }

    public long Position
    {
        get => stream.Position;
        set => stream.Position = value;
    }

    public JournalRecord? Read()
    {
        Span<byte> frame = stackalloc byte[JournalRecord.FrameBytes];
        if (stream.ReadAtLeast(frame, frame.Length, throwOnEndOfStream: false) < frame.Length)
            return null;
        int size = BinaryPrimitives.ReadInt32LittleEndian(frame);
        if (size is < 1 or > LargestRecord || size > length - stream.Position)
            return null;

        if (payload.Length < size)
            payload = new byte[size];
        var bytes = payload.AsSpan(0, size);
        return stream.ReadAtLeast(bytes, size, throwOnEndOfStream: false) == size && JournalRecord.Checksum(bytes) == BinaryPrimitives.ReadUInt32LittleEndian(frame[4..])
            ? JournalRecord.Decode(payload, size)
            : null;
    }

    public void Dispose() => stream.Dispose();
}
