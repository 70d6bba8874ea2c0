using System.IO.Compression;
using System.IO.Hashing;

namespace FairBandits.Datasets.Formats;

/// <summary>
/// Opens a zip archive, which an xlsx workbook is too, once it has proved whole and within the limit.
/// </summary>
internal static class Zip
{
    private const string Format = "zip archive or workbook";

    private static readonly string[] NoteNames = ["README", "LICENSE", "LICENCE", "CITATION", "INDEX"];
    private static readonly string[] NoteExtensions = [".MD", ".NAMES", ".PDF", ".DOC", ".DOCX", ".HTML"];

    public static ZipArchive Open(Stream stream) => TableSource.Guarded(Format, () =>
    {
        var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        UnpackedSize.Require(archive.Entries.Sum(entry => Math.Abs((double)entry.Length)));
        if (archive.Entries.Any(entry => entry.IsEncrypted))
            throw new RefusalException("this zip archive has a password. Unpack the table.");
        foreach (var entry in archive.Entries)
            RequireWhole(entry);
        return archive;
    });

    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry =>
            entry.FullName.Replace('\\', '/').ToUpperInvariant() is "XL/WORKBOOK.XML" or "XL/WORKBOOK.BIN");

    /// <summary>The one file that is neither a note nor something that an operating system left.</summary>
    public static ZipArchiveEntry FindTable(ZipArchive archive)
    {
        ForeignFormats.RefusePackage([.. archive.Entries.Select(entry => entry.FullName)]);
        ZipArchiveEntry[] files =
            [.. archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..] or "Thumbs.db"))];
        ZipArchiveEntry[] tables = files.Length == 1
            ? files
            : [.. files.Where(file => !IsNote(file.Name.ToUpperInvariant()))];
        return tables switch
        {
            [var only] => only,
            [] => throw new RefusalException("this zip archive holds no table. Pack it again."),
            _ => throw new RefusalException($"this zip archive holds {tables.Length:N0} files that could be the table: "
                + $"{Wording.List(tables.Select(table => Wording.Quote(table.FullName)))}. "
                + "Unpack the one that you mean."),
        };
    }

    private static bool IsNote(string name) =>
        NoteExtensions.Contains(Path.GetExtension(name))
        || (Path.GetExtension(name) is "" or ".TXT" && NoteNames.Contains(Path.GetFileNameWithoutExtension(name)));

    // The runtime does not compare checksums.
    private static void RequireWhole(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var checksum = new Crc32();
        Span<byte> buffer = stackalloc byte[1 << 14];
        long size = 0;
        while (size <= entry.Length && stream.Read(buffer) is > 0 and int read)
        {
            checksum.Append(buffer[..read]);
            size += read;
        }

        if (size != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            throw TableSource.Damaged(Format, $"{Wording.Quote(entry.FullName)} fails its checksum");
    }
}
