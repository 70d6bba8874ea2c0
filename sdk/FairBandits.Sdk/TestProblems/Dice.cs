using System.Globalization;

namespace FairBandits.Sdk;

/// <summary>The draws that problems are made from.</summary>
internal static class Dice
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static bool Chance(this RandomStream random, double chance) => random.NextDouble() < chance;

    public static double Between(this RandomStream random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    /// <summary>Every order of magnitude is as likely as any other.</summary>
    public static double AnyScale(this RandomStream random, double low, double high) =>
        Math.Exp(random.Between(Math.Log(Math.Min(low, high)), Math.Log(high)));

    public static int AnyCount(this RandomStream random, int low, double high) =>
        (int)random.AnyScale(low, Math.Max(low, high) + 1);

    public static T Pick<T>(this RandomStream random, params IReadOnlyList<T> choices) =>
        choices[random.NextInt(choices.Count)];

    public static T Pick<T>(this RandomStream random, IReadOnlyList<T> choices, Func<T, double> weigh)
    {
        double left = random.NextDouble() * choices.Sum(weigh);
        return choices.FirstOrDefault(choice => (left -= weigh(choice)) < 0, choices[^1]);
    }

    public static T[] Shuffled<T>(this RandomStream random, IEnumerable<T> items) =>
        [.. items.OrderBy(_ => random.NextUInt64())];

    public static T[] Times<T>(this int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    /// <summary>An item of a list that is repeated without end.</summary>
    public static T Around<T>(this T[] items, int index) => items[index < items.Length ? index : index % items.Length];

    public static double[][] Map(this double[][] rows, Func<double, double> change) =>
        Array.ConvertAll(rows, row => Array.ConvertAll(row, value => change(value)));

    /// <summary>The nearest number with this many significant digits.</summary>
    public static double Rounded(this double value, int digits = 2) =>
        double.Parse(value.ToString($"E{digits - 1}", Invariant), Invariant) + 0.0;

    /// <summary>Rounded so that differences of <paramref name="step"/> survive.</summary>
    public static double RoundedFor(this double value, double step) =>
        value == 0 ? 0 : value.Rounded((int)Math.Clamp(Math.Ceiling(Math.Log10(Math.Abs(value) / step)) + 2, 2, 15));
}
