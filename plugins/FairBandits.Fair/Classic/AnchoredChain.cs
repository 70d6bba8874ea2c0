namespace FairBandits.Fair;

/// <summary>
/// Shrinks the active arms to their chain, and picks a point inside each link that holds it together. While every
/// interval covers the points of its own links the chain is whole, so a quiet round takes no logarithm or root.
/// </summary>
internal sealed class AnchoredChain(ArmSet active, HoeffdingIntervals intervals)
{
    /// <summary>Far above rounding error, so that a cheap test passes only where the exact one would.</summary>
    public const double Margin = 1e-9;

    private readonly Link[] links = new Link[intervals.Samples.Length];
    private readonly (double Centre, double Radius)[] anchors = new (double, double)[intervals.Samples.Length];
    private readonly double[] sortKeys = new double[intervals.Samples.Length];
    private readonly int[] order = new int[intervals.Samples.Length];
    private int unpulledArms = intervals.Samples.Length;
    // Never more than n times a squared half-width. At 0, the next reward chains afresh.
    private double widthBudget;
    private CoreChain? cores;

    /// <summary>Follows a move of this arm's interval.</summary>
    public void DropUnchained(int arm, in Sample sample)
    {
        var (centre, radius) = anchors[arm];
        double reach = Math.Abs(sample.Sum - centre * sample.Pulls) + radius * sample.Pulls;
        if (reach * reach < widthBudget * sample.Pulls || active.Count == 1)
            return;
        // An arm never pulled may have any mean, so its interval links all the others.
        if (unpulledArms == 0 || (sample.Pulls == 1 && --unpulledArms == 0))
            Rechain(sample.Round);
    }

    /// <summary>Says that the intervals have moved unseen.</summary>
    public void Loosen() => widthBudget = 0;

    public bool OutlastsAnyOrderOf(Leap leap)
    {
        if (cores?.Count != active.Count)
            cores = new CoreChain(active.Members);
        return active.Count == 1 || cores.StaysWhole(intervals, leap);
    }

    private void Rechain(long round)
    {
        var ranked = order.AsSpan(0, active.Count);
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            int arm = ranked[rank] = active.Members[rank];
            var (lower, upper) = intervals[arm];
            links[arm] = new Link(lower, upper, double.PositiveInfinity, double.NegativeInfinity);
            sortKeys[rank] = -upper;
        }

        sortKeys.AsSpan(0, ranked.Length).Sort(ranked);
        var chained = ranked[..LinkDownwards(ranked)];
        if (chained.Length < ranked.Length)
        {
            chained.Sort();
            active.Set(chained);
        }

        foreach (int arm in chained)
            anchors[arm] = links[arm].AnchorFrom(intervals.Samples[arm].Origin);
        widthBudget = intervals.Confidence(round + 2) * (1 - Margin);
    }

    /// <returns>The length of the chain.</returns>
    private int LinkDownwards(ReadOnlySpan<int> ranked)
    {
        ref var deepest = ref links[ranked[0]];
        int length = 1;
        for (; length < ranked.Length && links[ranked[length]].Upper >= deepest.Lower; length++)
        {
            ref var next = ref links[ranked[length]];
            double point = (Math.Max(next.Lower, deepest.Lower) + next.Upper) / 2;
            next.Cover(point);
            deepest.Cover(point);
            if (next.Lower < deepest.Lower)
                deepest = ref next;
        }

        return length;
    }

    /// <summary>An interval, and the outermost points that it must keep covering.</summary>
    private record struct Link(double Lower, double Upper, double LowestPoint, double HighestPoint)
    {
        public void Cover(double point) =>
            (LowestPoint, HighestPoint) = (Math.Min(LowestPoint, point), Math.Max(HighestPoint, point));

        public readonly (double Centre, double Radius) AnchorFrom(double origin)
        {
            double low = LowestPoint - origin, high = HighestPoint - origin, centre = (low + high) / 2;
            return (centre, (high - low) / 2 + Margin * Math.Abs(centre));
        }
    }
}
