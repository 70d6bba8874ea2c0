using System.IO.Compression;
using System.IO.Hashing;

namespace FairBandits.Datasets.Formats;

/// <summary>Opens a zip archive, which an xlsx workbook is too, and proves its files whole.</summary>
internal static class Zip
{
    public const string Format = "zip archive or workbook";

    private static readonly string[] NoteNames = ["README", "LICENSE", "LICENCE", "CITATION", "INDEX"];
    private static readonly string[] NoteExtensions = [".MD", ".NAMES", ".PDF", ".DOC", ".DOCX", ".HTML"];

    public static ZipArchive Open(Stream stream) => TableSource.Guarded(Format, () =>
    {
        var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        UnpackedSize.Require(archive.Entries.Sum(entry => Math.Abs((double)entry.Length)));
        if (archive.Entries.Any(entry => entry.IsEncrypted))
            throw new RefusalException("this zip archive has a password. Unpack the table.");
        return archive;
    });

    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry =>
            entry.FullName.Replace('\\', '/').ToUpperInvariant() is "XL/WORKBOOK.XML" or "XL/WORKBOOK.BIN");

    /// <summary>The files that are neither notes nor something that an operating system left.</summary>
    public static ZipArchiveEntry[] FindTables(ZipArchive archive)
    {
        ForeignFormats.RefusePackage([.. archive.Entries.Select(entry => entry.FullName)]);
        ZipArchiveEntry[] files =
            [.. archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..] or "Thumbs.db"))];
        ZipArchiveEntry[] tables = files.Length == 1 ? files : [.. files.Where(file => !IsNote(file.Name))];
        return tables.Length > 0
            ? tables
            : throw new RefusalException("this zip archive holds no table. Pack it again.");
    }

    public static bool IsNote(string fileName)
    {
        string name = fileName.ToUpperInvariant();
        return NoteExtensions.Contains(Path.GetExtension(name))
            || (Path.GetExtension(name) is "" or ".TXT" && NoteNames.Contains(Path.GetFileNameWithoutExtension(name)));
    }

    /// <summary>Whether the runtime knows the method by which the file is packed.</summary>
    public static bool IsPlain(ZipArchiveEntry entry)
    {
        try
        {
            entry.Open().Dispose();
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>Compares the checksum, which the runtime does not.</summary>
    public static void RequireWhole(ZipArchiveEntry entry, Func<Stream> unpacked, Stream copy)
    {
        if (!TableSource.Guarded(Format, IsWhole))
            throw TableSource.Damaged(Format, $"{Wording.Quote(entry.FullName)} fails its checksum");

        bool IsWhole()
        {
            using var stream = unpacked();
            var checksum = new Crc32();
            byte[] buffer = new byte[1 << 14];
            long size = 0;
            while (size <= entry.Length && stream.Read(buffer, 0, buffer.Length) is > 0 and int read)
            {
                checksum.Append(buffer.AsSpan(0, read));
                copy.Write(buffer, 0, read);
                size += read;
            }

            return size == entry.Length && checksum.GetCurrentHashAsUInt32() == entry.Crc32;
        }
    }
}
