using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace FairBandits.Engine.Store;

/// <summary>
/// One record of a journal. On disk it is the payload's length and CRC-32C, then the payload, all little-endian;
/// docs/reference/development.md gives the layout.
/// </summary>
internal abstract record JournalRecord
{
    public const int FormatVersion = 3;
    public const int FrameBytes = 8;

    private const int KeyBytes = Planning.RunManifest.KeyLength / 2;

    private enum Tag : byte
    {
        Opened = 1,
        Started,
        FinishedByPosition,
        Closed,
        Finished,
    }

    public static uint Checksum(ReadOnlySpan<byte> payload)
    {
        uint crc = uint.MaxValue;
        for (; payload.Length >= 8; payload = payload[8..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(payload));
        foreach (byte value in payload)
            crc = BitOperations.Crc32C(crc, value);
        return ~crc;
    }

    /// <summary>The record in a payload, or null if it is not one.</summary>
    public static JournalRecord? Decode(byte[] payload, int length)
    {
        using var reader = new BinaryReader(new MemoryStream(payload, 0, length));
        try
        {
            return (Tag)reader.ReadByte() switch
            {
                Tag.Opened => ReadOpened(reader),
                Tag.Started => new Started(ReadId(reader)),
                Tag.Finished => new Finished(ReadId(reader), ReadResult(reader, ReadNamed(reader))),
                Tag.FinishedByPosition => new Finished(ReadId(reader), ReadResult(reader, ReadPositional(reader))),
                Tag.Closed => new Closed(),
                _ => null,
            };
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            return null;
        }
    }

    /// <summary>Replaces the buffer's content with this record, framed.</summary>
    public void Encode(MemoryStream buffer)
    {
        buffer.SetLength(FrameBytes);
        buffer.Position = FrameBytes;
        using (var writer = new BinaryWriter(buffer, System.Text.Encoding.UTF8, leaveOpen: true))
            WritePayload(writer);

        var bytes = buffer.GetBuffer().AsSpan(0, (int)buffer.Length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes, bytes.Length - FrameBytes);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes[4..], Checksum(bytes[FrameBytes..]));
    }

    private void WritePayload(BinaryWriter writer)
    {
        switch (this)
        {
            case Opened opened:
                writer.Write((byte)Tag.Opened);
                writer.Write(opened.Version);
                writer.Write(opened.Fingerprint);
                writer.Write(opened.Shard.Index);
                writer.Write(opened.Shard.Count);
                writer.Write(opened.UnixMilliseconds);
                break;
            case Started started:
                WriteId(writer, Tag.Started, started.Run);
                break;
            case Finished finished:
                WriteId(writer, Tag.Finished, finished.Run);
                WriteResult(writer, finished.Result);
                break;
            default:
                writer.Write((byte)Tag.Closed);
                break;
        }
    }

    private static void WriteId(BinaryWriter writer, Tag tag, RunId run)
    {
        writer.Write((byte)tag);
        writer.Write(Convert.FromHexString(run.Key));
        writer.Write(run.Replicate);
    }

    private static Opened ReadOpened(BinaryReader reader)
    {
        int version = reader.ReadInt32();
        return version is < 1 or > FormatVersion
            ? new Opened(version, "", Shard.Whole, 0)
            : new Opened(
                version, reader.ReadString(), new Shard(reader.ReadInt32(), reader.ReadInt32()), reader.ReadInt64());
    }

    private static RunId ReadId(BinaryReader reader) => new(Convert.ToHexStringLower(reader.ReadBytes(KeyBytes)), reader.ReadInt32());

    private static void WriteResult(BinaryWriter writer, RunResult result)
    {
        writer.Write(result.Values.Count);
        foreach (var (key, values) in result.Values)
        {
            writer.Write(key);
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        writer.Write(result.Seconds);
        writer.Write(result.Failure is not null);
        if (result.Failure is not { } failure)
            return;
        writer.Write(failure.Component);
        writer.Write(failure.Round);
        writer.Write(failure.Reason);
        writer.Write(failure.Trace);
    }

    private static Dictionary<string, double[]> ReadNamed(BinaryReader reader)
    {
        Dictionary<string, double[]> values = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
            values[reader.ReadString()] = ReadValues(reader);
        return values;
    }

    private static Dictionary<string, double[]> ReadPositional(BinaryReader reader) => new()
    {
        [PositionalResults.Totals] = ReadValues(reader),
        [PositionalResults.Curves] = ReadValues(reader),
        [PositionalResults.Arms] = ReadValues(reader),
    };

    private static RunResult ReadResult(BinaryReader reader, Dictionary<string, double[]> values) =>
        new()
        {
            Values = values,
            Seconds = reader.ReadDouble(),
            Failure = reader.ReadBoolean()
                ? new RunFailure(reader.ReadString(), reader.ReadInt64(), reader.ReadString(), reader.ReadString())
                : null,
        };

    private static double[] ReadValues(BinaryReader reader)
    {
        int count = reader.ReadInt32();
        if (count < 0 || count > reader.BaseStream.Length / sizeof(double))
            throw new EndOfStreamException();
        double[] values = new double[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>A journal's first record: which shard of which plan its process ran.</summary>
    public sealed record Opened(int Version, string Fingerprint, Shard Shard, long UnixMilliseconds) : JournalRecord;

    public sealed record Started(RunId Run) : JournalRecord;

    public sealed record Finished(RunId Run, RunResult Result) : JournalRecord;

    /// <summary>The process stopped in good order, so runs that it left unfinished did not kill it.</summary>
    public sealed record Closed : JournalRecord;
}
