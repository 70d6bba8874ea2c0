using System.Numerics;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector256<float>;

namespace FairBandits.Sdk;

/// <summary>
/// Finds from a <see cref="RidgeSketch"/> the few arms whose exact intervals matter to a round with one place. It keeps
/// account of the work that this spares, and rests for a while whenever it does not pay.
/// </summary>
internal sealed class RidgeScreen(RidgeRegression[] models, double[] radii)
{
    private const int LeastArms = 4, MostPasses = 8, RoundsOfCredit = 32, RestPerDimension = 16;
    // Below this, all exact intervals take no longer than a sketch and the one that the update needs.
    private const int LeastWork = 1500;

    private readonly RidgeSketch sketch = new(models.Length, models[0].Dimension);
    private readonly int[] found = new int[models.Length];
    private long updates, restsUntil = RestPerDimension * models[0].Dimension;
    // In units of one arm's exact interval.
    private double credit;

    public bool IsAwake => updates >= restsUntil;

    public static bool Suits(Problem problem) =>
        problem is { Places: 1, HasAbsentArms: false, AcceptanceCost: null, RevealsAllRewards: false }
        && problem is { Arms: >= LeastArms, Dimension: >= RidgeSketch.LeastDimension }
        && problem.Arms * Math.Pow(problem.Dimension + 4, 2) >= LeastWork;

    public void Follow(int arm)
    {
        if (++updates > restsUntil && sketch.Follow(arm, models[arm], radii[arm]))
            credit -= models[arm].Dimension / 2.0;
        if (updates != restsUntil)
            return;
        for (int each = 0; each < models.Length; each++)
            sketch.Copy(each, models[each], radii[each]);
        credit = RoundsOfCredit * models.Length;
    }

    /// <summary>Books a screened round in which this many exact intervals were needed.</summary>
    public void Book(int exact)
    {
        credit = Math.Min(credit + models.Length - exact - 1 - sketch.OuterUpper.Length, RoundsOfCredit * models.Length);
        if (credit < 0)
            restsUntil = updates + updates / 8 + RestPerDimension * models[0].Dimension;
    }

    /// <summary>The arms that may have the highest upper end, in rising order; none if it cannot tell.</summary>
    public ReadOnlySpan<int> MayLead(Contexts contexts) =>
        sketch.Bracket(contexts) ? Reaching(sketch.OuterUpper, Highest(sketch.InnerUpper)) : [];

    /// <summary>Likewise, the arms that may be in the chain, and whether they all are.</summary>
    public ReadOnlySpan<int> MayChain(Contexts contexts, out bool areChained)
    {
        areChained = false;
        if (!sketch.Bracket(contexts))
            return [];
        int surely = Chained(sketch.InnerLower, sketch.InnerUpper, out float floor);
        if (surely < models.Length && Chained(sketch.OuterLower, sketch.OuterUpper, out floor) < 0)
            return [];
        var arms = Reaching(sketch.OuterUpper, floor);
        areChained = arms.Length == surely || arms.Length == 1;
        return arms;
    }

    private static float Highest(Eight[] values)
    {
        var highest = values[0];
        foreach (var eight in values)
            highest = Vector256.MaxNative(highest, eight);
        return Highest(highest);
    }

    private static float Highest(Eight lanes)
    {
        var four = Vector128.MaxNative(lanes.GetLower(), lanes.GetUpper());
        four = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return float.MaxNative(four[0], four[1]);
    }

    /// <returns>The length of the chain of these intervals, as in <see cref="Chain"/>, or −1 for a long staircase.</returns>
    private int Chained(Eight[] lower, Eight[] upper, out float floor)
    {
        floor = Highest(lower);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            Eight bar = Vector256.Create(floor), reached = bar;
            int count = 0;
            for (int group = 0; group < upper.Length; group++)
            {
                var isLinked = Vector256.GreaterThanOrEqual(upper[group], bar);
                count += BitOperations.PopCount(isLinked.ExtractMostSignificantBits());
                reached = Vector256.MinNative(reached, Vector256.ConditionalSelect(isLinked, lower[group], bar));
            }

            if (reached == bar || count == models.Length)
                return count;
            floor = -Highest(-reached);
        }

        return -1;
    }

    private ReadOnlySpan<int> Reaching(Eight[] values, float bar)
    {
        int count = 0;
        // One word holds the hits of 64 arms, so that no branch depends on where they lie.
        for (int start = 0; start < values.Length; start += RidgeSketch.Lanes)
        {
            ulong hits = 0;
            for (int group = Math.Min(values.Length, start + RidgeSketch.Lanes) - 1; group >= start; group--)
            {
                var isHit = Vector256.GreaterThanOrEqual(values[group], Vector256.Create(bar));
                hits = (hits << RidgeSketch.Lanes) | isHit.ExtractMostSignificantBits();
            }

            for (; hits != 0; hits &= hits - 1)
                found[count++] = start * RidgeSketch.Lanes + BitOperations.TrailingZeroCount(hits);
        }

        return found.AsSpan(0, count);
    }
}
