using ParquetSharp;

namespace FairBandits.Datasets.Formats;

/// <summary>
/// A Parquet file, of which only the columns asked for are unpacked, a few rows at a time. Its library is loaded when
/// this class is first used.
/// </summary>
internal sealed class ParquetTable : RowReader
{
    public const string Format = "Parquet file";

    private readonly ParquetFileReader reader;
    private readonly int[] used;
    private readonly ParquetCells?[] cells;
    private RowGroupReader? group;
    private int nextGroup;
    private long rowsLeft;
    // A long text that every row repeats is stored once, so only reading shows its size.
    private long textBytes;

    private ParquetTable(string path, int[] used)
    {
        try
        {
            reader = TableSource.Guarded(Format, () => CreateReader(path));
            cells = new ParquetCells?[TableSource.Guarded(Format, () => reader.FileMetaData.NumColumns)];
        }
        catch
        {
            reader?.Dispose();
            throw;
        }

        this.used = [.. used.Distinct()];
        FixWidth(cells.Length);
    }

    public override ReadOnlySpan<char> this[int field] => cells[field] is { } cell ? cell.Text : [];

    public static TableSource Open(string path)
    {
        using var table = new ParquetTable(path, []);
        string[] names =
            TableSource.Guarded(Format, () => Enumerable.Range(0, table.Count).Select(table.NameOf).ToArray());
        int rowNames = Array.IndexOf(names, "__index_level_0__");
        var layout = new Layout(names, names.Length) { RowNames = rowNames < 0 ? null : rowNames };
        return new TableSource("Parquet", layout, used => new ParquetTable(path, used));
    }

    public override double? StoredNumber(int field) => cells[field]?.Number;

    public override bool Read()
    {
        while (rowsLeft == 0)
        {
            if (nextGroup == reader.FileMetaData.NumRowGroups)
                return false;
            rowsLeft = TableSource.Guarded(Format, OpenGroup);
        }

        foreach (int field in used)
            cells[field]!.MoveNext();
        rowsLeft--;
        Line++;
        return true;
    }

    public override void Dispose()
    {
        CloseGroup();
        reader.Dispose();
    }

    // By path: given a stream, the native code can call back into it after a damaged file has let it be collected.
    private static ParquetFileReader CreateReader(string path)
    {
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnableBufferedStream();
        properties.EnablePageChecksumVerification();
        return new ParquetFileReader(path, properties);
    }

    private string NameOf(int field)
    {
        var column = reader.FileMetaData.Schema.Column(field);
        using var path = column.Path;
        return column.MaxRepetitionLevel > 0 ? path.ToDotVector()[0] : path.ToDotString();
    }

    private long OpenGroup()
    {
        if (nextGroup == 0)
            RequireReadable();
        CloseGroup();
        group = reader.RowGroup(nextGroup++);
        long rows = group.MetaData.NumRows;
        foreach (int field in rows > 0 ? used : [])
            cells[field] = ParquetCells.Of(group.Column(field), bytes => UnpackedSize.Require(textBytes += bytes));
        return rows;
    }

    private void RequireReadable()
    {
        var file = reader.FileMetaData;
        foreach (int field in used.Where(field => file.Schema.Column(field).MaxRepetitionLevel > 0))
            throw new RefusalException($"the column {Wording.Quote(NameOf(field))} holds lists, not single values. "
                + "Leave it out.");

        double rows = 0, bytes = 0;
        for (int index = 0; index < file.NumRowGroups; index++)
        {
            using var part = reader.RowGroup(index);
            long count = part.MetaData.NumRows;
            rows += count;
            foreach (int field in used)
            {
                using var chunk = part.MetaData.GetColumnChunkMetaData(field);
                bytes += Math.Abs((double)chunk.TotalUncompressedSize);
                if (count < 0 || chunk.NumValues != count)
                    throw TableSource.Damaged(Format, "its counts of rows disagree");
            }
        }

        // Some old writers left the total at 0.
        if (file.NumRows != 0 && rows != file.NumRows)
            throw TableSource.Damaged(Format, "its counts of rows disagree");
        // A run of equal values takes next to no room in the file, even before it is compressed.
        UnpackedSize.Require(rows * Math.Max(1, used.Length) * sizeof(double));
        UnpackedSize.Require(bytes);
    }

    private void CloseGroup()
    {
        foreach (var column in cells)
            column?.Dispose();
        Array.Clear(cells);
        group?.Dispose();
        group = null;
    }
}
