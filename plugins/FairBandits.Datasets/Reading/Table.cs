using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Streams the records that are rows of the table, and accounts for those that are not.</summary>
internal sealed class Table(TableSource source, IEnumerable<Column> used)
{
    private readonly Layout layout = source.Layout;
    private readonly int[] indices = [.. used.Select(column => column.Index)];
    private readonly string tooShort = $"fewer than {source.Layout.Filled} fields";

    // Finding them takes a pass of its own, which most tables give no cause for.
    private Lazy<NotesBelow?> Notes => field ??= new(() => NotesBelow.Find(source, indices));

    /// <summary>Reads the file afresh. Each item is the same reader, moved on.</summary>
    /// <param name="account">Is told of every record that is left out or looks odd.</param>
    /// <param name="onShortRow">Is shown each row that is left out as too short.</param>
    public IEnumerable<RowReader> Rows(RowAccount account, Action<RowReader>? onShortRow = null)
    {
        using var row = source.Open(indices);
        if (layout is { Names: not null, FirstLine: > 0 })
            row.Read();
        while (row.Read())
        {
            if (layout.FirstLine > 0 && NotesBelow.MayStartAt(row) && row.Line == Notes.Value?.FirstLine)
            {
                account.NotesMayBeRows = Notes.Value.MayBeRows;
                do
                    account.Notes.Add(row.Line);
                while (row.Read());
                yield break;
            }

            // Its values may have slid into the wrong columns.
            if (row.Filled > layout.Width)
                throw new RefusalException($"line {row.Line} has {row.Filled} fields, but the table has {layout}. Put quotes around a value that holds the separator, give every column a place in the header, or set \"separator\" or \"skipLines\".");
            if (row.Count > layout.Padded)
                account.Overlong.Add(row.Line);
            if (row.SpansLines)
                (row.QuotedSeparators >= layout.Filled - 1 ? account.Swallowing : account.Multiline).Add(row.Line);

            if (row.Count < layout.Filled)
            {
                account.Drop(tooShort, row.Line);
                onShortRow?.Invoke(row);
            }
            else if (RepeatsHeader(row))
            {
                account.Drop("the header repeated", row.Line);
            }
            else if (row.Line <= layout.LastHeaderLine)
            {
                account.Drop("a further header", row.Line);
            }
            else
            {
                yield return row;
            }
        }
    }

    private bool RepeatsHeader(RowReader row)
    {
        if (layout is not { Names: { } names, FirstLine: > 0 })
            return false;
        int matched = 0;
        while (matched < row.Filled && row[matched].SequenceEqual(names[matched]))
            matched++;
        return matched == row.Filled;
    }
}
