using System.IO.Compression;

namespace FairBandits.Datasets.Formats;

/// <summary>Opens a gzip file, once it has proved whole and within the limit.</summary>
internal static class Gzip
{
    private static ReadOnlySpan<byte> EndMark => "\0end of the packed table\0"u8;

    public static Func<Stream> Open(Func<Stream> packed)
    {
        if (!TableSource.Guarded("gzip file", () => IsWhole(packed)))
            throw TableSource.Damaged("gzip file", "it does not end where its data does");
        return () => new GZipStream(packed(), CompressionMode.Decompress);
    }

    // The runtime takes a file that was cut short for a shorter table. A member added at the end comes out only if
    // all before it were whole.
    private static bool IsWhole(Func<Stream> packed)
    {
        using var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            packer.Write(EndMark);
        member.Position = 0;

        using var file = packed();
        using var unpacked = new GZipStream(new Joined(file, member), CompressionMode.Decompress);
        int kept = EndMark.Length;
        byte[] buffer = new byte[kept + (1 << 16)];
        long size = -kept;
        while (unpacked.Read(buffer.AsSpan(kept)) is > 0 and int read)
        {
            UnpackedSize.Require(size += read);
            buffer.AsSpan(read, kept).CopyTo(buffer);
        }

        return buffer.AsSpan().StartsWith(EndMark);
    }

    private sealed class Joined(Stream first, Stream second) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) =>
            first.Read(buffer, offset, count) is > 0 and int read ? read : second.Read(buffer, offset, count);

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
