using System.IO.Compression;

namespace FairBandits.Datasets.Formats;

/// <summary>Unpacks a file and tells its format, both by content. Owns whatever reading it needs.</summary>
internal sealed class TableFile(DatasetOptions options, Assessment assessment) : IDisposable
{
    private const int MostLayers = 3;
    private const int HeadLength = 4096;

    private readonly Stack<IDisposable> resources = [];
    private readonly List<string> layers = [];
    private Func<Stream> bytes = () => File.OpenRead(options.File.FullPath);

    public TableSource Open()
    {
        var table = Unpack();
        string packing = layers.Count == 0 ? "" : $" ({string.Join(", ", layers)})";
        assessment.Note($"Read {Path.GetFileName(options.File.FullPath)}{packing} as {table.Format}: {table.Layout}.");
        table.Layout.Report(assessment);
        return table;
    }

    public void Dispose()
    {
        while (resources.TryPop(out var resource))
            resource.Dispose();
    }

    private TableSource Unpack()
    {
        while (layers.Count <= MostLayers)
        {
            byte[] head = Head();
            if (head is [0x1F, 0x8B, ..])
            {
                bytes = Gzip.Open(bytes);
                layers.Add("gzip");
            }
            else if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
            {
                MakeSeekable();
                var archive = Zip.Open(Keep(bytes()));
                if (Zip.IsWorkbook(archive))
                    return Workbook.Open(bytes, options, assessment);
                ZipArchiveEntry entry = Zip.FindTable(archive);
                bytes = entry.Open;
                layers.Add($"zip of {Wording.Quote(entry.FullName)}");
            }
            else
            {
                return OpenUnpacked(head);
            }
        }

        throw new RefusalException($"archives nest past the limit of {MostLayers} levels. Unpack the table.");
    }

    private TableSource OpenUnpacked(byte[] head)
    {
        if (head is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            MakeSeekable();
            return Workbook.Open(bytes, options, assessment);
        }

        if (options.Sheet is not null)
            assessment.Note("\"sheet\" has no effect, as this is not a workbook.");
        if (head.AsSpan().StartsWith("PAR1\u0015"u8))
        {
            MakeSeekable();
            return ParquetTable.Open(bytes);
        }

        ForeignFormats.RefuseBinary(head, mayHoldControls: options.Separator is not null);
        var text = TextSource.Detect(bytes, head, options.Encoding, assessment);
        string start = text.Head();
        if (ArffHeader.Starts(start))
            return ArffHeader.Open(text);
        if (options.Separator is null && options.SkipLines is null)
            ForeignFormats.RefuseText(start);
        return DelimitedText.Open(text, start, options);
    }

    private byte[] Head()
    {
        using var stream = bytes();
        byte[] head = new byte[HeadLength];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    /// <summary>Text is unpacked as it is read, but the other formats jump about, and so need a file.</summary>
    private void MakeSeekable()
    {
        if (layers.Count == 0)
            return;
        const FileShare shared = FileShare.ReadWrite | FileShare.Delete;
        string path = Path.GetTempFileName();
        var copy = Keep(
            new FileStream(path, FileMode.Open, FileAccess.Write, shared, bufferSize: 0, FileOptions.DeleteOnClose));
        using (var stream = bytes())
            stream.CopyTo(copy);
        bytes = () => new FileStream(path, FileMode.Open, FileAccess.Read, shared);
    }

    private T Keep<T>(T resource) where T : IDisposable
    {
        resources.Push(resource);
        return resource;
    }
}
