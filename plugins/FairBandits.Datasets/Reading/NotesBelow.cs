using System.Text.RegularExpressions;
using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>
/// The notes under a table: its last few lines, set off by an empty line or a word such as "Source:", which hold no
/// number and no value of any other row in the columns used.
/// </summary>
/// <param name="FirstLine">Where they start.</param>
/// <param name="MayBeRows">Whether one of them has no such word, and a value in every column used.</param>
internal sealed partial record NotesBelow(int FirstLine, bool MayBeRows)
{
    private const int MostLines = 50;
    private const int FewestRowsAbove = 3;
    private const int MostValuesRemembered = 10_000;

    public static bool MayStartAt(RowReader row) => row.FollowsGap || IsLabelled(row);

    public static NotesBelow? Find(TableSource source, int[] used)
    {
        var met = Array.ConvertAll(used, _ => new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>());
        NotesBelow? notes = null;
        int rows = 0, lines = 0;
        using var row = source.Open(used);
        while (row.Read())
        {
            if (row.Line <= source.Layout.LastHeaderLine)
                continue;
            bool isLabelled = IsLabelled(row), isFull = true;
            bool isNote = ++rows > FewestRowsAbove && (notes is null ? MayStartAt(row) : lines < MostLines);
            for (int at = 0; at < used.Length; at++)
            {
                var text = row.At(used[at]);
                isFull &= !text.IsEmpty;
                isNote &= text.IsEmpty || !(met[at].Contains(text) || Numbers.IsNumber(text));
                if (!isLabelled && met[at].Set.Count < MostValuesRemembered)
                    met[at].Add(text);
            }

            bool mayBeRows = notes?.MayBeRows == true || (isFull && !isLabelled);
            notes = isNote ? new NotesBelow(notes?.FirstLine ?? row.Line, mayBeRows) : null;
            lines = isNote ? lines + 1 : 0;
        }

        return notes;
    }

    private static bool IsLabelled(RowReader row) =>
        row.StoredNumber(0) is null && row[0] is ['N' or 'n' or 'S' or 's', 'o' or 'O', ..] text
        && text.Contains(':')
        && Label().IsMatch(text);

    [GeneratedRegex(@"\A(notes?|sources?)\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
