namespace FairBandits.Datasets.Reading;

/// <summary>Watches a column of numbers for values such as −1 or 999 that lie apart from all others.</summary>
internal sealed class LikelyCodes
{
    private const int FewestRows = 3;

    // What surveys write for "refused", "unknown" and "does not apply".
    private static readonly HashSet<double> Customary =
    [
        .. Enumerable.Range(-9, 9).Select(code => (double)code),
        9,
        .. Enumerable.Range(2, 9).Select(digits => Math.Pow(10, digits) - 1)
            .SelectMany(nines =>
                new[] { nines, nines - 1, nines - 2, nines / 9 * 8, nines / 9 * 7, (10 * nines + 9) / 10 })
            .SelectMany(code => new[] { code, -code }),
    ];

    private readonly Dictionary<double, int> candidates = [];
    private double least = double.PositiveInfinity, most = double.NegativeInfinity;
    private int rows;

    public void Add(double value)
    {
        rows++;
        if (value >= least && value <= most)
            return;
        if (Customary.Contains(value))
        {
            candidates[value] = candidates.GetValueOrDefault(value) + 1;
            return;
        }

        least = Math.Min(least, value);
        most = Math.Max(most, value);
    }

    /// <summary>The values that look like codes, with their rows, and the range of the rest.</summary>
    public (KeyValuePair<double, int>[] Codes, double Least, double Most) Find()
    {
        if (least >= most)
            return ([], least, most);
        double low = least, high = most, width = most - least;
        List<KeyValuePair<double, int>> codes = [];
        foreach (var candidate in candidates.OrderBy(other => Math.Max(least - other.Key, other.Key - most)))
        {
            var (value, count) = candidate;
            double gap = Math.Max(low - value, value - high);
            bool isStrayNegative = value < 0 && low >= 0 && (gap > 1 || (width >= 20 && 50 * count >= rows));
            bool liesApart = isStrayNegative || gap > Math.Max(2, width / 10);
            if (liesApart && (count >= FewestRows || gap > 5 * width))
                codes.Add(candidate);
            if (liesApart)
                continue;
            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        return ([.. codes], low, high);
    }
}
