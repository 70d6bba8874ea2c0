namespace FairBandits.Datasets.Text;

/// <summary>The fields that mean "no value": words in any letter case, and numbers however they are written.</summary>
internal sealed class MissingValues(IReadOnlyList<string> spellings)
{
    private const int LongestMark = 7;

    // What SAS, Stata, pandas, SPSS and databases write for a missing value. Nobody gives these as an answer.
    private static readonly string[] Signs = [".", "..", "<NA>", "#NULL!", "\\N", "(null)", "<null>", "NaT"];
    private static readonly string[] Words = ["None", "n.a.", "missing", "unknown"];

    private readonly string[] words = [.. spellings.Select(spelling => Spelling.Trim(spelling).ToString())];
    private readonly double[] codes =
        [.. spellings.Select(code => Numbers.ParseEither(Spelling.Trim(code))).OfType<double>()];

    /// <summary>An empty list says that whatever is written is a value.</summary>
    public bool HeedsMarks => words.Length > 0;

    /// <summary>Whether the field is one that programs write for a missing value, or Stata's .a to .z.</summary>
    public static bool IsSign(ReadOnlySpan<char> field) => field is ['.', >= 'a' and <= 'z'] || IsAmong(Signs, field);

    /// <summary>Whether the field means missing where it stands among numbers.</summary>
    public static bool IsMark(ReadOnlySpan<char> field) =>
        field.Length is > 0 and <= LongestMark
        && !char.IsAsciiDigit(field[0])
        && (IsSign(field) || IsAmong(Words, field));

    public bool Contains(ReadOnlySpan<char> field, DecimalMark likelier = DecimalMark.Point) =>
        field.IsEmpty
        || IsAmong(words, field)
        || (codes.Length > 0 && Numbers.ParseEither(field, likelier) is { } number && codes.Contains(number));

    private static bool IsAmong(string[] words, ReadOnlySpan<char> field)
    {
        foreach (string word in words)
        {
            if (field.Length == word.Length && field.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }
}
