namespace FairBandits.Sdk;

/// <summary>Counts things for messages.</summary>
public static class Plural
{
    /// <summary>A count with its noun, as in "1 arm", "1,200 arms" and "3 categories".</summary>
    /// <param name="count">How many. It is rounded to a whole number.</param>
    /// <param name="noun">The singular, of a noun whose plural is regular.</param>
    public static string Count(double count, string noun) =>
        count < 1e15 ? $"{count:N0} {Of(noun, Math.Round(count))}" : $"{count:G3} {Of(noun, count)}";

    /// <summary>The form of a regular noun that follows an amount.</summary>
    public static string Of(string noun, double amount) => noun switch
    {
        _ when amount == 1 => noun,
        [.. var stem, not ('a' or 'e' or 'o' or 'u') and var last, 'y'] => $"{stem}{last}ies",
        _ => noun + "s",
    };
}
