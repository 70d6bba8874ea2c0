using System.Globalization;

namespace FairBandits.Notions;

/// <summary>
/// Shares as whole numbers of 10⁻¹⁸, read from their decimal digits, so that 0.29 of 100 rounds is 29 and not 28.99….
/// </summary>
internal static class ExactShares
{
    public const long One = 1_000_000_000_000_000_000;

    // Shares such as 1/6, written to 17 digits, may sum to a hair over 1.
    private const double Rounding = 1e-12;

    public static Int128 UnitsOf(double value)
    {
        decimal exact = decimal.Parse(
            value.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);
        return (Int128)decimal.Floor(exact) * One + (long)(exact % 1 * One);
    }

    public static long[] Of(IReadOnlyList<double> shares) => [.. shares.Select(share => (long)UnitsOf(share))];

    public static void Require(IReadOnlyList<double> shares, Problem problem)
    {
        if (shares.Count != problem.Arms)
            throw new RefusalException(
                $"\"shares\" has {shares.Count} and the environment has {problem.Arms} arms. "
                + "Give one share for each arm.");
        if (problem.AcceptanceCost is null && shares.Sum() > problem.Places + Rounding)
            throw new RefusalException(
                $"\"shares\" sum to {shares.Sum():G12}, and a round has only {problem.Places} to give. Lower them.");
    }
}
