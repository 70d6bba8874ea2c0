namespace FairBandits.Notions;

/// <summary>Chances in proportion to exp(c·mean), among the arms present.</summary>
internal static class ProportionalChances
{
    /// <summary>
    /// In a cohort, an arm whose share would pass 1 gets a sure place, and the others share the rest.
    /// </summary>
    public static void Fill(Span<double> chances, ReadOnlySpan<double> means, double c, Contexts contexts)
    {
        chances.Clear();
        var present = contexts.Present;
        for (int open = contexts.Places; open > 0;)
        {
            double best = double.NegativeInfinity, total = 0;
            foreach (int arm in present)
                best = chances[arm] == 1 ? best : Math.Max(best, means[arm]);
            foreach (int arm in present)
                total += chances[arm] == 1 ? 0 : Math.Exp(c * (means[arm] - best));

            int filled = 0;
            foreach (int arm in present)
            {
                if (chances[arm] == 1)
                    continue;
                chances[arm] = Math.Min(1, open * Math.Exp(c * (means[arm] - best)) / total);
                filled += chances[arm] == 1 ? 1 : 0;
            }

            open = filled == 0 ? 0 : open - filled;
        }
    }
}
