using System.Globalization;

namespace FairBandits.Cli.Slurm;

internal static class TimeLimit
{
    /// <summary>
    /// The seconds in one of Slurm's forms of time. Null for no limit, and for text that sbatch will refuse.
    /// </summary>
    public static double? Parse(string? text)
    {
        string[] parts = (text ?? "").Split('-', ':');
        double[] units = (text?.Contains('-', StringComparison.Ordinal), parts.Length) switch
        {
            (true, _) => [86_400, 3600, 60, 1],
            (_, 3) => [3600, 60, 1],
            _ => [60, 1],
        };
        if (parts.Length > units.Length || !parts.All(part => part.Length > 0 && part.All(char.IsAsciiDigit)))
            return null;
        double seconds = parts
            .Zip(units, (part, unit) => double.Parse(part, CultureInfo.InvariantCulture) * unit)
            .Sum();
        // Slurm counts in whole minutes.
        return seconds > 0 ? Math.Ceiling(seconds / 60) * 60 : null;
    }
}
