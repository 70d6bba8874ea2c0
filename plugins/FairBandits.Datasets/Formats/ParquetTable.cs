using System.Reflection;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace FairBandits.Datasets.Formats;

/// <summary>
/// A Parquet file, of which only the columns asked for are unpacked, one row group at a time. Its library is loaded
/// when this class is first used.
/// </summary>
internal sealed class ParquetTable : RowReader
{
    private const string Format = "Parquet file";

    private readonly ParquetReader reader;
    private readonly DataField[] fields;
    private readonly int[] used;
    private readonly string[] cells;
    private readonly IEnumerator<string>?[] chunks;
    private int nextGroup;
    private long rowsLeft;

    private ParquetTable(Func<Stream> bytes, int[] used)
    {
        var stream = bytes();
        try
        {
            reader = TableSource.Guarded(
                Format, () => Wait(() => ParquetReader.CreateAsync(stream, leaveStreamOpen: false)));
            fields = TableSource.Guarded(Format, () => reader.Schema.DataFields);
        }
        catch
        {
            stream.Dispose();
            throw;
        }

        this.used = used;
        cells = new string[fields.Length];
        chunks = new IEnumerator<string>?[used.Length];
        FixWidth(fields.Length);
    }

    public override ReadOnlySpan<char> this[int field] => Spelling.Trim(cells[field]);

    public static TableSource Open(Func<Stream> bytes)
    {
        using var table = new ParquetTable(bytes, []);
        string[] names = [.. table.fields.Select(NameOf)];
        int rowNames = Array.IndexOf(names, "__index_level_0__");
        var layout = new Layout(names, names.Length) { RowNames = rowNames < 0 ? null : rowNames };
        return new TableSource("Parquet", layout, used => new ParquetTable(bytes, used));
    }

    public override bool Read()
    {
        while (rowsLeft == 0)
        {
            if (nextGroup == reader.RowGroupCount)
                return false;
            rowsLeft = TableSource.Guarded(Format, ReadGroup);
        }

        for (int at = 0; at < used.Length; at++)
            cells[used[at]] = chunks[at]!.MoveNext()
                ? chunks[at]!.Current
                : throw TableSource.Damaged(Format, "a column ends early");
        rowsLeft--;
        Line++;
        return true;
    }

    public override void Dispose()
    {
        ReleaseChunks();
        reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static string NameOf(DataField field) =>
        field.MaxRepetitionLevel > 0 ? field.Path.FirstPart ?? field.Name : string.Join('.', field.Path.ToList());

    // Away from the caller's synchronisation context, which waiting would block.
    private static T Wait<T>(Func<Task<T>> read) => Task.Run(read).GetAwaiter().GetResult();

    private static IEnumerator<string> Texts<T>(RawColumnData<T> chunk, DataField field, long rows) where T : struct
    {
        using (chunk)
        {
            bool hasGaps = field.MaxDefinitionLevel > 0;
            for (int row = 0, next = 0; row < rows && (!hasGaps || row < chunk.DefinitionLevels.Length); row++)
            {
                if (hasGaps && chunk.DefinitionLevels[row] < field.MaxDefinitionLevel)
                    yield return "";
                else if (next < chunk.Values.Length)
                    yield return TextOf(chunk.Values[next++]);
            }
        }
    }

    private long ReadGroup()
    {
        if (nextGroup == 0)
            RequireReadable();
        ReleaseChunks();
        using var group = reader.OpenRowGroupReader(nextGroup++);
        var texts = typeof(ParquetTable).GetMethod(nameof(Texts), BindingFlags.NonPublic | BindingFlags.Static)!;
        for (int at = 0; at < used.Length && group.RowCount > 0; at++)
        {
            var field = fields[used[at]];
            var chunk = Wait(async () => await group.ReadRawColumnDataBaseAsync(field));
            var ofType = texts.MakeGenericMethod(chunk.GetType().GetGenericArguments());
            chunks[at] = (IEnumerator<string>)ofType.Invoke(null, [chunk, field, group.RowCount])!;
        }

        return group.RowCount;
    }

    private void RequireReadable()
    {
        if (used.Select(index => fields[index]).FirstOrDefault(field => field.MaxRepetitionLevel > 0) is { } list)
            throw new RefusalException($"the column {Wording.Quote(NameOf(list))} holds lists, not single values. "
                + "Leave it out.");

        var groups = reader.Metadata!.RowGroups;
        foreach (int index in used)
        {
            // The library misreads these, and not always with an error.
            if (groups.Any(group => group.Columns[index].MetaData is { Type: Parquet.Meta.Type.BOOLEAN } column
                && !column.Encodings.Contains(Parquet.Meta.Encoding.PLAIN)))
            {
                throw new RefusalException($"the column {Wording.Quote(NameOf(fields[index]))} holds true and false in "
                    + "run-length encoding, which cannot be read. "
                    + "Save it as 0 and 1, or with data pages of version 1.");
            }
        }

        double rows = groups.Sum(group => (double)group.NumRows);
        if (rows != reader.Metadata.NumRows || groups.Any(group => group.NumRows < 0))
            throw TableSource.Damaged(Format, "its counts of rows disagree");
        // A run of equal values takes next to no room in the file, even before it is compressed.
        UnpackedSize.Require(rows * used.Length * sizeof(double));
        UnpackedSize.Require(groups.Sum(group =>
            used.Sum(index => (double)(group.Columns[index].MetaData?.TotalUncompressedSize ?? 0))));
    }

    private void ReleaseChunks()
    {
        foreach (var chunk in chunks)
            chunk?.Dispose();
        Array.Clear(chunks);
    }
}
