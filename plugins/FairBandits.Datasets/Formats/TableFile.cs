using System.IO.Compression;

namespace FairBandits.Datasets.Formats;

/// <summary>Unpacks a file and tells its format, both by content. Owns whatever reading it needs.</summary>
internal sealed class TableFile(TableRequest request, Assessment assessment) : IDisposable
{
    private const int MostLayers = 3;
    private const int HeadLength = 4096;
    private const int MostFilesTried = 100;

    private readonly TableOptions options = request.Options;
    private readonly Stack<IDisposable> resources = [];

    public TableSource Open()
    {
        string path = Path.TrimEndingDirectorySeparator(options.File.FullPath);
        var table = Directory.Exists(path) ? PartFiles.Open(path, request, OpenPart, assessment) : Open(path);
        assessment.Note($"Read {Path.GetFileName(path)}{table.Packing} as {table.Format}: {table.Layout}.");
        table.Layout.Report(assessment);
        return table;
    }

    public void Dispose()
    {
        while (resources.TryPop(out var resource))
            resource.Dispose();
    }

    private TableSource Open(string path) => Unpack(Content.At(path, []));

    private TableSource OpenPart(string path, TableRequest ofPart, Assessment heard) =>
        Keep(new TableFile(ofPart, heard)).Open(path);

    private TableSource Unpack(Content content)
    {
        if (content.Layers.Length > MostLayers)
            throw new RefusalException($"archives nest past the limit of {MostLayers} levels. Unpack the table.");

        byte[] head = Head(content.Open);
        if (head is [0x1F, 0x8B, ..])
            return Unpack(new Content(Gzip.Open(OnDisk(content).Open), [.. content.Layers, "gzip"]));
        if (head is not ([(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..]))
            return OpenUnpacked(content, head) with { Packing = content.Packing };

        var bytes = OnDisk(content).Open;
        var archive = Zip.Open(Keep(bytes()));
        if (!Zip.IsWorkbook(archive))
            return Unpack(Unzip(bytes, Choose(bytes, Zip.FindTables(archive), content.Layers), content.Layers));
        foreach (var entry in archive.Entries)
            Zip.RequireWhole(entry, entry.Open, Stream.Null);
        return Workbook.Open(bytes, archive, request, assessment) with { Packing = content.Packing };
    }

    private Content Unzip(Func<Stream> zip, ZipArchiveEntry entry, string[] outerLayers)
    {
        string[] layers = [.. outerLayers, $"zip of {Wording.Quote(entry.FullName)}"];
        if (!TableSource.Guarded(Zip.Format, () => Zip.IsPlain(entry)))
            return Content.At(Spill(copy => RarePacking.Unzip(zip, entry, copy)), layers);
        Zip.RequireWhole(entry, entry.Open, Stream.Null);
        return new Content(entry.Open, layers);
    }

    /// <summary>Of several files in an archive, the one that has the columns asked for.</summary>
    private ZipArchiveEntry Choose(Func<Stream> zip, ZipArchiveEntry[] files, string[] layers)
    {
        if (files is [var only])
            return only;
        // Archives within an archive are not searched, which could go on for long.
        bool searches = files.Length <= MostFilesTried && !layers.Any(layer => layer != "gzip");
        var faults = new List<string>();
        ZipArchiveEntry[] fitting = searches ? [.. files.Where(Fits)] : files;
        if (fitting is [var table])
        {
            faults.ForEach(fault => assessment.Warn($"passed over a file of the archive that cannot be read. {fault}"));
            return table;
        }

        string names = Wording.List((fitting is [] ? files : fitting).Select(file => Wording.Quote(file.FullName)));
        string problem = fitting is []
            ? $"none of the {files.Length:N0} files in this zip archive has all the columns asked for"
            : $"this zip archive holds {fitting.Length:N0} files that could be the table";
        throw new RefusalException(
            $"{problem}: {names}. Unpack the one that you mean, or all if they are its parts. {faults.FirstOrDefault()}"
                .TrimEnd());

        bool Fits(ZipArchiveEntry file)
        {
            try
            {
                using var trial = new TableFile(request, new Assessment());
                return request.IsMetBy(trial.Unpack(trial.Unzip(zip, file, layers)).Layout);
            }
            catch (Exception error) when (error is RefusalException or System.Text.DecoderFallbackException)
            {
                faults.Add($"{Wording.Quote(file.FullName)}: {error.Message}");
                return false;
            }
        }
    }

    private TableSource OpenUnpacked(Content content, byte[] head)
    {
        if (head is [0xD0, 0xCF, 0x11, 0xE0, ..])
            return Workbook.Open(OnDisk(content).Open, package: null, request, assessment);

        if (options.Sheet is not null)
            assessment.Note("\"sheet\" has no effect, as this is not a workbook.");
        if (head.AsSpan().StartsWith("PAR1\u0015"u8))
            return ParquetTable.Open(OnDisk(content).Path!);

        // R packs its files in these ways, and unpacking them would not help.
        if (head is [0xFD, (byte)'7', (byte)'z', ..] or [(byte)'B', (byte)'Z', (byte)'h', ..] or [0x28, 0xB5, 0x2F, ..])
        {
            using var packed = content.Open();
            ForeignFormats.RefuseBinary(RarePacking.Peek(packed, head[0], HeadLength), mayHoldControls: true);
        }

        ForeignFormats.RefuseBinary(head, mayHoldControls: options.Separator is not null);
        var text = TextSource.Detect(content.Open, head, options.Encoding, assessment);
        string start = text.Head();
        if (ArffHeader.Starts(start))
            return ArffHeader.Open(text);
        if (options.Separator is null && options.SkipLines is null)
            ForeignFormats.RefuseText(start);
        return DelimitedText.Open(text, start, request);
    }

    private static byte[] Head(Func<Stream> bytes)
    {
        using var stream = bytes();
        byte[] head = new byte[HeadLength];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    /// <summary>Text is unpacked as it is read, but the other formats jump about, and so need a file.</summary>
    private Content OnDisk(Content content)
    {
        if (content.Path is not null)
            return content;
        using var stream = content.Open();
        return Content.At(Spill(stream.CopyTo), content.Layers);
    }

    private string Spill(Action<Stream> write)
    {
        string path = Keep(new TemporaryFile()).Path;
        using var copy = File.OpenWrite(path);
        write(copy);
        return path;
    }

    private T Keep<T>(T resource) where T : IDisposable
    {
        resources.Push(resource);
        return resource;
    }

    /// <summary>Some bytes, and the layers of packing that they came out of.</summary>
    private sealed record Content(Func<Stream> Open, string[] Layers, string? Path = null)
    {
        public string Packing => Layers.Length == 0 ? "" : $" ({string.Join(", ", Layers)})";

        public static Content At(string path, string[] layers) => new(() => File.OpenRead(path), layers, path);
    }

    private sealed class TemporaryFile : IDisposable
    {
        public string Path { get; } = System.IO.Path.GetTempFileName();

        public void Dispose() => File.Delete(Path);
    }
}
