namespace FairBandits.Simulation;

/// <summary>Numbers as a person reads them. Files keep every digit.</summary>
internal static class Figures
{
    public const string Missing = "–";

    public static string Number(double? value) => Math.Abs(value ?? double.NaN) switch
    {
        double.NaN => Missing,
        double.PositiveInfinity => value > 0 ? "∞" : "-∞",
        >= 1e15 or (> 0 and < 1e-4) => $"{value:0.###e0}",
        >= 1000 => $"{value:N0}",
        _ => $"{value:G4}",
    };

    /// <summary>The mean, to the second digit of its standard error.</summary>
    public static string WithError(Estimate? estimate)
    {
        if (estimate is null)
            return Missing;
        if (estimate.StandardError is not { } error)
            return Exact(estimate.Mean);
        if (error <= 1e-9 * Math.Abs(estimate.Mean))
            return $"{Exact(estimate.Mean)} ± 0";
        string format = $"N{Math.Clamp(1 - (int)Math.Floor(Math.Log10(error)), 0, 12)}";
        return $"{estimate.Mean.ToString(format)} ± {error.ToString(format)}";

        static string Exact(double value) => Math.Abs(value) is >= 100 and < 1e15 ? $"{value:#,0.#}" : Number(value);
    }

    public static string Percent(double? share) => share switch
    {
        null or double.NaN => Missing,
        > 0 and < 0.01 => $"{100 * share:G2}%",
        > 0.999 and < 1 => ">99.9%",
        _ => $"{100 * share:0.#}%",
    };

    public static string Bar(double share, int length)
    {
        int filled = (int)Math.Clamp(share * length, 0, length);
        return new string('█', filled) + new string('░', length - filled);
    }

    /// <summary>A band such as "age ≤ 25" names its column already.</summary>
    public static string Fact(string name, string value) =>
        value.Contains($"{name} ≤") || value.Contains($"{name} >") ? value : $"{name} = {value}";

    public static string Arms(CellInfo cell) =>
        Plural.Count(cell.Arms, "arm") + (cell.Places > 1 ? $" for {cell.Places:N0} places" : "");

    /// <summary>A count that may be huge, infinite or no whole number.</summary>
    public static string Amount(double amount, string noun) => $"{Number(amount)} {Plural.Of(noun, amount)}";

    public static string Short(double value) => value switch
    {
        >= 1e9 => $"{value / 1e9:0.0}G",
        >= 1e6 => $"{value / 1e6:0.0}M",
        >= 1e3 => $"{value / 1e3:0.0}k",
        _ => $"{value:0}",
    };

    public static string Duration(double seconds) => seconds switch
    {
        < 10 => $"{seconds:0.0} s",
        < 120 => $"{seconds:0} s",
        < 7200 => $"{seconds / 60:0} min",
        < 172_800 => $"{seconds / 3600:0.0} h",
        _ => $"{seconds / 86_400:N0} days",
    };
}
