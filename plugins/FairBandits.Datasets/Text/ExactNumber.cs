using System.Globalization;
using System.Numerics;

namespace FairBandits.Datasets.Text;

/// <summary>
/// A decimal number with all its digits: <paramref name="Digits"/> × 10 ^ <paramref name="Exponent"/>.
/// </summary>
internal readonly record struct ExactNumber(BigInteger Digits, int Exponent)
{
    // Well below the smallest double.
    private const int DecimalPlaces = 400;

    private static readonly BigInteger[] Powers =
        [.. Enumerable.Range(0, 40).Select(power => BigInteger.Pow(10, power))];

    /// <summary>The shortest decimal that reads back as this double, which is what a person typed.</summary>
    public static ExactNumber Of(double value) => Parse(value.ToString("R", CultureInfo.InvariantCulture));

    /// <param name="text">A number with a decimal point and an exponent, both optional.</param>
    public static ExactNumber Parse(ReadOnlySpan<char> text)
    {
        int exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and int at)
        {
            exponent = int.Parse(text[(at + 1)..], CultureInfo.InvariantCulture);
            text = text[..at];
        }

        int point = text.IndexOf('.');
        if (point < 0)
            return new(BigInteger.Parse(text, CultureInfo.InvariantCulture), exponent);
        Span<char> digits = stackalloc char[text.Length - 1];
        text[..point].CopyTo(digits);
        text[(point + 1)..].CopyTo(digits[point..]);
        return new(BigInteger.Parse(digits, CultureInfo.InvariantCulture), exponent - (digits.Length - point));
    }

    public static ExactNumber operator +(ExactNumber left, ExactNumber right)
    {
        int exponent = Math.Min(left.Exponent, right.Exponent);
        return new(left.DigitsAt(exponent) + right.DigitsAt(exponent), exponent);
    }

    public static ExactNumber operator -(ExactNumber left, ExactNumber right) => left + right * -1;

    public static ExactNumber operator *(ExactNumber number, int factor) =>
        new(number.Digits * factor, number.Exponent);

    /// <summary>
    /// The nearest double to the quotient. Equal quotients give the same bits, however they are written.
    /// </summary>
    public double Over(ExactNumber divisor)
    {
        int exponent = Math.Min(Exponent + DecimalPlaces, divisor.Exponent);
        var quotient = DigitsAt(exponent - DecimalPlaces) / divisor.DigitsAt(exponent);
        return double.Parse($"{quotient}e-{DecimalPlaces}", CultureInfo.InvariantCulture);
    }

    public double ToDouble() => double.Parse($"{Digits}e{Exponent}", CultureInfo.InvariantCulture);

    private BigInteger DigitsAt(int exponent) => (Exponent - exponent) switch
    {
        0 => Digits,
        var shift => Digits * (shift < Powers.Length ? Powers[shift] : BigInteger.Pow(10, shift)),
    };
}
