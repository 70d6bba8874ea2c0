namespace FairBandits.Engine.Store;

/// <summary>Formats 1 and 2 hold a run as three arrays without names. This gives the numbers their names.</summary>
internal static class PositionalResults
{
    /// <summary>The keys under which a record's arrays wait until its cell is known.</summary>
    public const string Totals = "#totals", Curves = "#curves", Arms = "#arms";

    /// <returns>The result by name, which one of a later format is already; null if it is not of this cell.</returns>
    public static RunResult? Name(RunResult stored, CellShape shape)
    {
        if (stored.Failure is not null)
            return stored;
        if (!stored.Values.ContainsKey(Totals))
            return stored[shape.Protocol.CostKey].Length == shape.Marks.Length ? stored : null;

        var order = shape.Protocol.ReleasedOrder(shape);
        int curves = order.Curves.Sum(key => key.Count);
        bool fits = stored[Totals].Length - order.Totals.Length is 0 or 1
            && stored[Curves].Length == (long)curves * shape.Marks.Length
            && stored[Arms].Length == order.OfArms.Length * shape.Cell.Arms;
        if (!fits)
            return null;

        var result = stored with { Values = [] };
        foreach (var (key, value) in order.Totals.Append(RunResult.MovedFixedMeans).Zip(stored[Totals]))
        {
            if (key is not null)
                result.Set(key, value);
        }

        int next = 0;
        foreach (var (key, count) in order.Curves)
        {
            result.Values[key] = [.. Enumerable.Range(next, count).SelectMany(at => Every(stored[Curves], curves, at))];
            next += count;
        }

        foreach (var (at, key) in order.OfArms.Index())
            result.Values[key] = [.. Every(stored[Arms], order.OfArms.Length, at)];
        return result;
    }

    private static IEnumerable<double> Every(double[] values, int step, int first) =>
        Enumerable.Range(0, values.Length / step).Select(index => values[first + index * step]);
}
