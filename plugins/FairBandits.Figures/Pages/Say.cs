namespace FairBandits.Figures;

/// <summary>Numbers and names as they read in a sentence or a table.</summary>
public static class Say
{
    public const string Nothing = "–";

    public static string Number(double value) => Math.Abs(value) switch
    {
        0 => "0",
        double.PositiveInfinity => value > 0 ? "∞" : "-∞",
        >= 1e15 or < 1e-4 => $"{value:0.##e0}",
        >= 999.5 => $"{value:N0}",
        _ => $"{value:G3}",
    };

    /// <summary>A mean and its standard error, rounded where the error's second digit is.</summary>
    public static string Mean(Estimate? estimate) => estimate switch
    {
        null => Nothing,
        { StandardError: { } error } when error > 1e-9 * Math.Abs(estimate.Mean) => $"{Rounded(estimate.Mean, error)} ± {Rounded(error, error)}",
        _ => Math.Abs(estimate.Mean) is >= 100 and < 1e15 ? $"{estimate.Mean:#,0.#}" : Number(estimate.Mean),
    };

    public static string Range(Interval? interval) =>
        interval is not var (lower, upper) ? Nothing : $"{Rounded(lower, (upper - lower) / 2)} to {Rounded(upper, (upper - lower) / 2)}";

    public static string Slope(PowerLaw? fit) => fit is null ? "unknown" : $"{fit.Slope:0.00}{(fit.Interval is var (lower, upper) ? $" ({lower:0.00} to {upper:0.00})" : "")}";

    /// <summary>Never 0% or 100% unless it is exactly that.</summary>
    public static string Percent(double share) => share is > 0.999 and < 1 ? "over 99.9%" : share >= 0.01 ? $"{100 * share:0.#}%" : $"{100 * share:G2}%";

    public static string PercentRange(Share share) => $"{Percent(share.Lower)} to {Percent(share.Upper)}";

    public static string Runs(Share share) => $"{share.Count:N0} of {Plural.Count(share.Total, "run")}";

    public static string Quoted(string label) => $"“{label}”";

    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [.. { Length: > 0 } first, var last] => $"{string.Join(", ", first)} and {last}",
        var few => string.Concat(few),
    };

    private static string Rounded(double value, double error) => error is > 1e-9 and < 1e15 && Math.Abs(value) < 1e15
        ? value.ToString($"N{Math.Max(0, 1 - (int)Math.Floor(Math.Log10(error)))}")
        : Number(value);
}
