namespace FairBandits.Datasets.Formats;

/// <summary>
/// A folder of files that are one table, as Spark, Dask and Arrow write it. A folder such as <c>region=north</c> gives
/// the rows in it a further column. Lines count on from one file to the next, in the order of their paths.
/// </summary>
internal static class PartFiles
{
    private const int MostDepth = 16;
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    public static TableSource Open(
        string folder,
        TableRequest request,
        Func<string, TableRequest, Assessment, TableSource> open,
        Assessment assessment)
    {
        Part[] parts = [.. Find(folder).Select(OpenPart)];
        var first = parts[0];
        if (parts.FirstOrDefault(part => !part.HasColumnsOf(first)) is { } odd)
            throw new RefusalException($"the part files have different columns: {first.Describe()}, but "
                + $"{odd.Describe()}. Write them all with the same columns, or move one out of the folder.");

        string[]? names = first.Source.Layout.Names is null && first.Folders.Length == 0 ? null : first.Names;
        var layout = new Layout(names, first.Names.Length)
        {
            Separator = first.Source.Layout.Separator,
            RowNames = first.Source.Layout.RowNames,
            Nominal = first.Source.Layout.Nominal,
        };
        PartRows? latest = null;
        string format = $"{first.Source.Format} in {Plural.Count(parts.Length, "part file")}";
        return new TableSource(format, layout, used => latest = new PartRows(parts, used))
        {
            Locate = refusal => latest?.Locate(refusal) ?? refusal,
        };

        Part OpenPart(string name)
        {
            var folders = FolderColumns(name);
            string[] keys = [.. folders.Select(column => Spelling.Key(column.Name))];
            string[] inFile = [.. request.Columns.Where(column => !keys.Contains(Spelling.Key(column)))];
            var heard = new Assessment();
            var source =
                Part.Naming(name, () => open(Path.Combine(folder, name), request with { Columns = inFile }, heard));
            source.Layout.Report(heard);
            foreach (string warning in heard.Warnings)
                assessment.Warn($"in {name}, {warning}");
            return new Part(name, source, [.. folders.Where(column => source.Layout.Named(column.Name).Length == 0)]);
        }
    }

    private static string[] Find(string folder)
    {
        string[] logs = ["_delta_log", ".hoodie"];
        if (logs.FirstOrDefault(log => Directory.Exists(Path.Combine(folder, log))) is { } found)
            throw new RefusalException($"this folder has a {found}, so its part files may hold rows that were since "
                + "changed or deleted. Export the current table as Parquet or CSV.");

        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = MostDepth,
            IgnoreInaccessible = false,
        };
        string[] names = [.. Directory.EnumerateFiles(folder, "*", search)
            .Select(path => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'))
            .Where(name => !name.Split('/').Any(IsHidden) && !Zip.IsNote(Path.GetFileName(name)))
            .Where(name => new FileInfo(Path.Combine(folder, name)).Length > 0)
            .Order(StringComparer.Ordinal)];
        return names.Length > 0
            ? names
            : throw new RefusalException("this folder holds no table. Give a file, or a folder of part files.");

        static bool IsHidden(string name) =>
            name is ['.', ..] or "Thumbs.db" || (name[0] == '_' && !name.Contains('='));
    }

    private static (string Name, string Value)[] FolderColumns(string path) =>
    [
        .. path.Split('/').SkipLast(1).Select(folder => folder.Split('=', 2)).Where(pair => pair is [not "", _])
            .Select(pair => Array.ConvertAll(pair, Uri.UnescapeDataString))
            .Select(pair => (pair[0], pair[1] == NoValue ? "" : pair[1])),
    ];
}

/// <param name="Path">Its path within the folder.</param>
/// <param name="Source">The table that it holds.</param>
/// <param name="Folders">The columns that its path adds.</param>
internal sealed record Part(string Path, TableSource Source, (string Name, string Value)[] Folders)
{
    public int OwnWidth => Source.Layout.Filled;

    public string[] Names { get; } =
    [
        .. Enumerable.Range(0, Source.Layout.Filled).Select(index => Source.Layout[index].Name ?? ""),
        .. Folders.Select(column => column.Name),
    ];

    public static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"in {path}, {refusal.Message}");
        }
    }

    public bool HasColumnsOf(Part other) => Order().Select(KeyAt).SequenceEqual(other.Order().Select(other.KeyAt));

    /// <summary>For each column of another part, the position of its namesake in this one.</summary>
    public int[] PositionsOf(Part other)
    {
        int[] positions = new int[Names.Length];
        foreach (var (theirs, ours) in other.Order().Zip(Order()))
            positions[theirs] = ours;
        return positions;
    }

    public string Describe() => $"{Path} has " + (Names.All(name => name.Length == 0)
        ? Plural.Count(Names.Length, "column")
        : Wording.List(Names.Select(name => Wording.Quote(name)), 40));

    private string KeyAt(int index) => Spelling.Key(Names[index]);

    private IEnumerable<int> Order() => Enumerable.Range(0, Names.Length).OrderBy(KeyAt, StringComparer.Ordinal);
}
