using System.IO.Compression;

namespace FairBandits.Datasets.Formats;

/// <summary>Opens a gzip file, once it has proved whole and within the limit.</summary>
internal static class Gzip
{
    // More than the end of a member can hold.
    private const int MostZerosOffered = 16;

    private static ReadOnlySpan<byte> EndMark => "\0end of the packed table\0"u8;

    /// <param name="packed">Opens a stream that can seek.</param>
    public static Func<Stream> Open(Func<Stream> packed)
    {
        if (!TableSource.Guarded("gzip file", () => IsWhole(packed)))
            throw TableSource.Damaged("gzip file", "it does not end where its data does");
        return () => new GZipStream(packed(), CompressionMode.Decompress);
    }

    // The runtime takes a file that was cut short for a shorter table. A member added at the end comes out only if
    // all before it were whole. Zeros that pad a whole file stop the reader among them, short of that member.
    private static bool IsWhole(Func<Stream> packed)
    {
        using var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            packer.Write(EndMark);
        member.Position = 0;

        using var file = packed();
        var joined = new Joined(file, LengthBeforeZeros(file), member);
        using var unpacked = new GZipStream(joined, CompressionMode.Decompress);
        int kept = EndMark.Length;
        byte[] buffer = new byte[kept + (1 << 16)];
        long size = -kept;
        while (unpacked.Read(buffer.AsSpan(kept)) is > 0 and int read)
        {
            UnpackedSize.Require(size += read);
            buffer.AsSpan(read, kept).CopyTo(buffer);
        }

        return member.Position == 0 ? joined.ZerosTaken > 0 : buffer.AsSpan().StartsWith(EndMark);
    }

    private static long LengthBeforeZeros(Stream file)
    {
        byte[] block = new byte[1 << 16];
        long length = file.Length;
        for (int last = -1; last < 0 && length > 0;)
        {
            int count = (int)Math.Min(block.Length, length);
            file.Position = length -= count;
            file.ReadExactly(block, 0, count);
            last = block.AsSpan(0, count).LastIndexOfAnyExcept((byte)0);
            length += last + 1;
        }

        file.Position = 0;
        return length;
    }

    /// <summary>A file's body, its closing zeros one at a time to show how many are wanted, and a member.</summary>
    private sealed class Joined(Stream file, long body, Stream member) : Stream
    {
        public int ZerosTaken { get; private set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (file.Position < body)
                return file.Read(buffer, offset, (int)Math.Min(count, body - file.Position));
            if (ZerosTaken == MostZerosOffered || file.Read(buffer, offset, 1) == 0)
                return member.Read(buffer, offset, count);
            ZerosTaken++;
            return 1;
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
