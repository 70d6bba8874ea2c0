using System.Globalization;

namespace FairBandits.Datasets.Text;

/// <summary>Reads numbers with either decimal mark. Marks between thousands count only where they split off three digits.</summary>
internal static class Numbers
{
    private const int LongestNumber = 64;
    // Sums of larger numbers could overflow.
    private const double Largest = 1e250;

    public static double? Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.IsEmpty || text.Length > LongestNumber || char.IsLetter(text[0]))
            return null;

        var plain = Plain(text, mark, stackalloc char[LongestNumber]);
        bool parses = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        // Adding zero turns −0 into 0.
        return parses && Math.Abs(value) <= Largest ? value + 0.0 : null;
    }

    /// <summary>Reads with the other mark if the likelier one makes no number.</summary>
    public static double? ParseEither(ReadOnlySpan<char> text, DecimalMark likelier = DecimalMark.Point) =>
        Parse(text, likelier) ?? Parse(text, likelier == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point);

    /// <summary>Every digit of a text that <see cref="Parse"/> reads as a number other than zero.</summary>
    public static ExactNumber ParseExactly(ReadOnlySpan<char> text, DecimalMark mark) =>
        ExactNumber.Parse(Plain(text, mark, stackalloc char[LongestNumber]));

    /// <summary>The text with a decimal point and no marks between thousands, or nothing if one is misplaced.</summary>
    private static Span<char> Plain(ReadOnlySpan<char> text, DecimalMark mark, Span<char> plain)
    {
        char point = mark == DecimalMark.Point ? '.' : ',';
        int length = 0;
        bool isWholePart = true;
        for (int at = 0; at < text.Length; at++)
        {
            char letter = text[at];
            isWholePart &= letter != point && letter is not ('e' or 'E');
            if (letter == point || letter is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\'' or '’'))
                plain[length++] = letter == point ? '.' : letter == '−' ? '-' : letter;
            else if (!isWholePart || !SplitsThousands(text[..at].TrimStart("+-−"), text[(at + 1)..]))
                return [];
        }

        return plain[..length];
    }

    private static bool SplitsThousands(ReadOnlySpan<char> before, ReadOnlySpan<char> after) =>
        LeadingDigits(before) is >= 1 and <= 3 && before[0] != '0' && LeadingDigits(after) == 3 && !after.ContainsAny('e', 'E');

    private static int LeadingDigits(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;

    /// <summary>Whether the text is a number, once a currency sign before it and any unit after it are set aside.</summary>
    public static bool IsQuantity(ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty && char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol)
            text = text[1..].TrimStart();
        return IsNumber(text[..(text.LastIndexOfAnyInRange('0', '9') + 1)]);
    }

    public static bool IsNumber(ReadOnlySpan<char> text) => ParseEither(text) is not null;
}
