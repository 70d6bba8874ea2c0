using System.Globalization;

namespace FairBandits.Datasets.Text;

/// <summary>
/// Reads numbers with either decimal mark. Marks between thousands count only where they split off three digits, and
/// a per cent sign divides by 100, as in a spreadsheet.
/// </summary>
internal static class Numbers
{
    /// <summary>Decimals of no more digits than this are equal if their doubles are.</summary>
    public const int SafeDigits = 15;

    private const int LongestNumber = 96;
    private const string Hundredth = "e-2";
    // Sums of larger numbers could overflow.
    private const double Largest = 1e250;

    public static double? Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.IsEmpty || text.Length > LongestNumber || char.IsLetter(text[0]))
            return null;
        if (Short(text, mark) is { } quick)
            return quick;

        var plain = Plain(text, mark, stackalloc char[LongestNumber + Hundredth.Length]);
        bool parses = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return parses ? Usable(value) : null;
    }

    // Adding zero turns −0 into 0.
    public static double? Usable(double value) => Math.Abs(value) <= Largest ? value + 0.0 : null;

    /// <summary>1 for true and 0 for false, as programs write them.</summary>
    public static double? Truth(ReadOnlySpan<char> text) =>
        text.Equals("true", StringComparison.OrdinalIgnoreCase) ? 1
        : text.Equals("false", StringComparison.OrdinalIgnoreCase) ? 0
        : null;

    public static bool IsPercentage(ReadOnlySpan<char> text) => text is [.., '%'] or ['%', ..];

    /// <summary>Reads with the other mark if the likelier one makes no number.</summary>
    public static double? ParseEither(ReadOnlySpan<char> text, DecimalMark likelier = DecimalMark.Point) =>
        Parse(text, likelier) ?? Parse(text, Other(likelier));

    /// <summary>Every digit of a text that <see cref="Parse"/> reads as a number other than zero.</summary>
    public static ExactNumber ParseExactly(ReadOnlySpan<char> text, DecimalMark mark) =>
        ExactNumber.Parse(Plain(text, mark, stackalloc char[LongestNumber + Hundredth.Length]));

    /// <summary>
    /// The number by which a text is compared, or null if it is none. All its digits count, unless it is a fraction
    /// that only spells out a double, as NumPy's 1.000000000000000056e-01 does 0.1.
    /// </summary>
    public static ExactNumber? Meant(ReadOnlySpan<char> text, DecimalMark likelier = DecimalMark.Point)
    {
        var mark = Parse(text, likelier) is null ? Other(likelier) : likelier;
        if (Parse(text, mark) is not { } value)
            return null;
        var exact = value == 0 ? default : ParseExactly(text, mark).Reduced();
        if (text.Length <= SafeDigits || exact.Exponent >= 0)
            return exact;
        int places = $"{exact.Digits}".TrimStart('-').Length - 1;
        var spelledOut = ExactNumber.Parse(value.ToString($"E{places}", CultureInfo.InvariantCulture));
        return spelledOut.Reduced() == exact ? ExactNumber.Of(value).Reduced() : exact;
    }

    private static DecimalMark Other(DecimalMark mark) =>
        mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;

    /// <summary>The commonest form: a few digits, perhaps with the mark. One division rounds it correctly.</summary>
    private static double? Short(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.Length > SafeDigits || !char.IsAsciiDigit(text[0]))
            return null;
        char point = mark == DecimalMark.Point ? '.' : ',';
        long digits = 0, divisor = 0;
        foreach (char letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                digits = 10 * digits + (letter - '0');
                divisor *= 10;
            }
            else if (letter == point && divisor == 0)
            {
                divisor = 1;
            }
            else
            {
                return null;
            }
        }

        return (double)digits / Math.Max(divisor, 1);
    }

    /// <summary>The text with a decimal point and no marks between thousands, or nothing if one is misplaced.</summary>
    private static Span<char> Plain(ReadOnlySpan<char> text, DecimalMark mark, Span<char> plain)
    {
        char point = mark == DecimalMark.Point ? '.' : ',';
        bool isPercentage = IsPercentage(text);
        if (isPercentage)
            text = (text[0] == '%' ? text[1..] : text[..^1]).Trim();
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

        Hundredth.CopyTo(plain[length..]);
        return plain[..(isPercentage ? length + Hundredth.Length : length)];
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
