using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace FairBandits.Datasets.Formats;

/// <summary>Unpacks what the runtime cannot. Its library is loaded when this class is first used.</summary>
internal static class RarePacking
{
    // These methods are slow, so an endless file is refused long before the general limit.
    private const long FreeBytes = 64L << 20;
    private const int LargestRatio = 1000;

    /// <summary>Unpacks a file of a zip archive that is packed by bzip2, LZMA, xz, Zstandard or PPMd.</summary>
    public static void Unzip(Func<Stream> zip, ZipArchiveEntry entry, Stream copy)
    {
        if (entry.Length > Math.Max(FreeBytes, (double)LargestRatio * entry.CompressedLength))
            throw new RefusalException($"{Wording.Quote(entry.FullName)} unpacks past the limit of {LargestRatio:N0} "
                + "times its packed size for this method. Unpack the table, or pack it as .gz.");
        int index = entry.Archive.Entries.IndexOf(entry);
        using var stream = zip();
        using var archive = TableSource.Guarded(
            Zip.Format, () => SharpCompress.Archives.Zip.ZipArchive.OpenArchive(stream));
        Zip.RequireWhole(entry, () => archive.Entries.ElementAt(index).OpenEntryStream(), copy);
    }

    /// <summary>The start of what an xz, bzip2 or Zstandard file holds; nothing if that cannot be told.</summary>
    public static byte[] Peek(Stream packed, byte firstByte, int length)
    {
        try
        {
            return TableSource.Guarded("archive", () =>
            {
                using Stream unpacked = firstByte switch
                {
                    (byte)'B' =>
                        BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Decompress, false),
                    0xFD => new XZStream(packed),
                    _ => new DecompressionStream(packed),
                };
                byte[] head = new byte[length];
                return head[..unpacked.ReadAtLeast(head, length, throwOnEndOfStream: false)];
            });
        }
        catch (RefusalException)
        {
            return [];
        }
    }
}
