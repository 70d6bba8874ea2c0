namespace FairBandits.Fair;

/// <summary>A range that an arm's interval must keep covering for its links to be certain to hold.</summary>
internal readonly record struct Anchor(double Centre, double Radius)
{
    /// <summary>Far above rounding error, so that the cheap test passes only where the exact one would.</summary>
    public const double Margin = 1e-9;
}

/// <summary>
/// Shrinks a set of arms to its chain, and picks a point inside each link that holds the chain together. While every
/// interval still covers the points of its own links, the chain is whole. The intervals must be finite.
/// </summary>
internal sealed class AnchoredChain(int arms)
{
    private readonly double[] lower = new double[arms];
    private readonly double[] upper = new double[arms];
    private readonly double[] lowestPoint = new double[arms];
    private readonly double[] highestPoint = new double[arms];
    private readonly double[] sortKeys = new double[arms];
    private readonly int[] order = new int[arms];

    public void Rebuild(ArmSet active, IIntervalSource intervals)
    {
        var ranked = order.AsSpan(0, active.Count);
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            int arm = ranked[rank] = active.Members[rank];
            (lower[arm], upper[arm]) = intervals.Interval(arm, []);
            (lowestPoint[arm], highestPoint[arm], sortKeys[rank]) = (double.PositiveInfinity, double.NegativeInfinity, -upper[arm]);
        }

        sortKeys.AsSpan(0, ranked.Length).Sort(ranked);
        int deepest = ranked[0], length = 1;
        for (; length < ranked.Length && upper[ranked[length]] >= lower[deepest]; length++)
        {
            int arm = ranked[length];
            double point = (Math.Max(lower[arm], lower[deepest]) + upper[arm]) / 2;
            Cover(arm, point);
            Cover(deepest, point);
            if (lower[arm] < lower[deepest])
                deepest = arm;
        }

        if (length == ranked.Length)
            return;
        ranked[..length].Sort();
        active.Set(ranked[..length]);
    }

    /// <summary>An arm's anchor, measured from this origin.</summary>
    public Anchor AnchorOf(int arm, double origin)
    {
        double low = lowestPoint[arm] - origin, high = highestPoint[arm] - origin, centre = (low + high) / 2;
        return new Anchor(centre, (high - low) / 2 + Anchor.Margin * Math.Abs(centre));
    }

    private void Cover(int arm, double point) =>
        (lowestPoint[arm], highestPoint[arm]) = (Math.Min(lowestPoint[arm], point), Math.Max(highestPoint[arm], point));
}
