namespace FairBandits.Fair;

/// <summary>
/// Plays uniformly on the smallest top set of active arms that all beat all the other active arms. One arm beats another
/// when its score leads by more than the pair's threshold.
/// </summary>
/// <remarks>
/// No such set exists while "does not beat" leads from every active arm to every other. <see cref="Recut"/> picks enough
/// pairs to show that, and has each guarded: both arms get ranges within which the one cannot come to beat the other.
/// A round in which the pulled arm stays within its ranges needs no test, nor does a leap in which all arms must.
/// </remarks>
internal abstract partial class PairwiseAlgorithm(int arms) : ILeapingAlgorithm
{
    /// <summary>The share of a threshold kept clear of rounding error, so that a guard holds only where the exact test would.</summary>
    protected const double Margin = 1e-9;

    private readonly int[] ranking = new int[arms];
    private readonly double[] sortKeys = new double[arms];

    protected ArmSet Active { get; } = new(arms);

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform(Active);

    public abstract void Learn(Contexts contexts, int arm, double reward);

    public abstract bool CanLeap(Leap leap);

    public abstract void Learn(Leap leap);

    protected abstract double Score(int arm);

    protected abstract double Threshold(int arm, int rival);

    /// <summary>The one number of an arm that its thresholds depend on.</summary>
    protected abstract double Experience(int arm);

    /// <summary>
    /// At least the threshold of any two arms whose <see cref="Experience"/> lies within these extents.
    /// </summary>
    protected abstract double WidestThreshold(Extent first, Extent second);

    /// <summary>Lifts an arm's ranges.</summary>
    protected abstract void Release(int arm);

    /// <summary>Narrows the ranges of both arms, so that <paramref name="arm"/> cannot beat <paramref name="rival"/> within them.</summary>
    protected abstract void Guard(int arm, int rival, double threshold);

    /// <summary>Makes the cut if there is one, and guards the arms that remain.</summary>
    protected void Recut()
    {
        var ranked = ranking.AsSpan(0, Active.Count);
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            int arm = ranked[rank] = Active.Members[rank];
            sortKeys[rank] = -Score(arm);
            Release(arm);
        }

        sortKeys.AsSpan(0, ranked.Length).Sort(ranked);
        int size = GuardDownToCut(ranked);
        if (size == ranked.Length)
            return;
        ranked[..size].Sort();
        Active.Set(ranked[..size]);
        // Some guards were against arms that have just left.
        Recut();
    }

    /// <summary>Returns the size of the smallest top set that beats the rest.</summary>
    private int GuardDownToCut(ReadOnlySpan<int> ranked)
    {
        hasExtents = false;
        for (int size = 1, lowestUnbeaten = 0; size < ranked.Length; size++)
        {
            int above = ranked[size - 1], below = ranked[size];
            double threshold = Threshold(above, below);
            Guard(below, above, threshold);
            if (lowestUnbeaten >= size)
                continue;
            if (Score(above) - Score(below) <= threshold)
            {
                Guard(above, below, threshold);
                continue;
            }

            if (FindUndecidedPair(size) is not var (upper, lower))
                return size;
            Guard(ranked[upper], ranked[lower], Threshold(ranked[upper], ranked[lower]));
            lowestUnbeaten = lower;
        }

        return ranked.Length;
    }
}
