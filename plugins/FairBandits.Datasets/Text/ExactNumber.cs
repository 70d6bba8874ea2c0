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

    public static ExactNumber One { get; } = new(BigInteger.One, 0);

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
            return new(Whole(text), exponent);
        Span<char> digits = stackalloc char[text.Length - 1];
        text[..point].CopyTo(digits);
        text[(point + 1)..].CopyTo(digits[point..]);
        return new(Whole(digits), exponent - (digits.Length - point));
    }

    public static ExactNumber operator +(ExactNumber left, ExactNumber right)
    {
        if (left.Exponent == right.Exponent)
            return new(left.Digits + right.Digits, left.Exponent);
        int exponent = Math.Min(left.Exponent, right.Exponent);
        return new(left.DigitsAt(exponent) + right.DigitsAt(exponent), exponent);
    }

    public static ExactNumber operator -(ExactNumber left, ExactNumber right) =>
        left + right with { Digits = -right.Digits };

    public static ExactNumber operator *(ExactNumber left, ExactNumber right) =>
        new(left.Digits * right.Digits, left.Exponent + right.Exponent);

    /// <summary>Without zeros at the end of the digits, so that equal numbers are equal records.</summary>
    public ExactNumber Reduced()
    {
        var (digits, exponent) = this;
        for (; !digits.IsZero && (digits % 10).IsZero; exponent++)
            digits /= 10;
        return digits.IsZero ? default : new(digits, exponent);
    }

    /// <summary>
    /// The nearest double to the quotient. Equal quotients give the same bits, however they are written.
    /// </summary>
    public double Over(ExactNumber divisor)
    {
        if (Exponent == divisor.Exponent && Digits.GetBitLength() < 53 && divisor.Digits.GetBitLength() < 53)
            return (double)Digits / (double)divisor.Digits;
        int exponent = Math.Min(Exponent + DecimalPlaces, divisor.Exponent);
        var quotient = DigitsAt(exponent - DecimalPlaces) / divisor.DigitsAt(exponent);
        return double.Parse($"{quotient}e-{DecimalPlaces}", CultureInfo.InvariantCulture);
    }

    public double ToDouble() => double.Parse($"{Digits}e{Exponent}", CultureInfo.InvariantCulture);

    private static BigInteger Whole(ReadOnlySpan<char> digits) =>
        long.TryParse(digits, CultureInfo.InvariantCulture, out long small)
            ? small
            : BigInteger.Parse(digits, CultureInfo.InvariantCulture);

    private BigInteger DigitsAt(int exponent) => (Exponent - exponent) switch
    {
        0 => Digits,
        var shift => Digits * (shift < Powers.Length ? Powers[shift] : BigInteger.Pow(10, shift)),
    };
}
