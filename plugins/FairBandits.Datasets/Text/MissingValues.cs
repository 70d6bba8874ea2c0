using System.Buffers;

namespace FairBandits.Datasets.Text;

/// <summary>The fields that mean "no value": words in any letter case, and numbers however they are written.</summary>
internal sealed class MissingValues(IReadOnlyList<string> spellings)
{
    public static readonly IReadOnlyList<string> Defaults = ["?", "NA", "N/A", "#N/A", "NaN", "null"];

    private const int LongestMark = 7;

    // What SAS, Stata, pandas, SPSS and databases write for a missing value. Nobody gives these as an answer.
    private static readonly string[] Signs = [".", "..", "<NA>", "#NULL!", "\\N", "(null)", "<null>", "NaT"];
    private static readonly string[] Words = ["None", "n.a.", "missing", "unknown"];
    private static readonly SearchValues<char> Initials = SearchValues.Create(
        string.Concat(Signs.Concat(Words)
            .Select(mark => $"{char.ToLowerInvariant(mark[0])}{char.ToUpperInvariant(mark[0])}")));

    private readonly string[] words = [.. spellings.Select(spelling => Spelling.Trim(spelling).ToString())];
    private readonly double[] codes =
        [.. spellings.Select(code => Numbers.ParseEither(Spelling.Trim(code))).OfType<double>()];
    private readonly HashSet<ExactNumber?> exactCodes =
        [.. spellings.Select(code => Numbers.Meant(Spelling.Trim(code)))];
    private readonly string[] displaced =
        spellings.Count == 0 ? [] : [.. Defaults.Except(spellings, StringComparer.OrdinalIgnoreCase)];

    /// <summary>An empty list says that whatever is written is a value.</summary>
    public bool HeedsMarks => words.Length > 0;

    /// <summary>Whether the field is one that programs write for a missing value, or Stata's .a to .z.</summary>
    public static bool IsSign(ReadOnlySpan<char> field) => field is ['.', >= 'a' and <= 'z'] || IsAmong(Signs, field);

    /// <summary>Whether the field means missing where it stands among numbers.</summary>
    public static bool IsMark(ReadOnlySpan<char> field) =>
        field.Length is > 0 and <= LongestMark
        && Initials.Contains(field[0])
        && (IsSign(field) || IsAmong(Words, field));

    public bool Contains(ReadOnlySpan<char> field, DecimalMark likelier = DecimalMark.Point) =>
        field.IsEmpty
        || IsAmong(words, field)
        || (codes.Length > 0
            && Numbers.ParseEither(field, likelier) is { } number
            && MayBeCode(number)
            && exactCodes.Contains(Numbers.Meant(field, likelier)));

    public bool MayBeCode(double number) => codes.Contains(number);

    /// <summary>Whether the field would be missing by default, but the user's own list leaves it out.</summary>
    public bool IsDisplaced(ReadOnlySpan<char> field) => IsAmong(displaced, field);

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
