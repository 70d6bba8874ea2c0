namespace FairBandits.Simulation;

/// <summary>Numbers for sentences that compare them.</summary>
internal static class Digits
{
    private const int RoundTrip = 17;

    /// <summary>Both numbers, with as many significant digits as it takes to tell them apart.</summary>
    public static (string First, string Second) Apart(double first, double second, int fewest = 4)
    {
        int digits = fewest;
        while (digits < RoundTrip && first != second && Round(first, digits) == Round(second, digits))
            digits++;
        return (Round(first, digits), Round(second, digits));
    }

    // Through a number and back, since a format of few digits would write a million as 1E+06.
    private static string Round(double value, int digits) => $"{double.Parse(value.ToString($"G{digits}"))}";
}
