namespace FairBandits.Fair;

/// <summary>
/// Whatever the order of a leap's outcomes, an arm's interval covers a core all along. If the cores form one chain, so
/// do the intervals after every round. Cores move little between leaps, so the order that last linked them is kept.
/// </summary>
internal sealed class CoreChain(ReadOnlySpan<int> arms)
{
    private const int MovesBeforeSorting = 8;

    private readonly Core[] cores = Array.ConvertAll(arms.ToArray(), arm => new Core(arm, 0, 0));

    public int Count => cores.Length;

    public bool StaysWhole(HoeffdingIntervals intervals, Leap leap)
    {
        var samples = intervals.Samples;
        long oldest = long.MaxValue;
        foreach (int arm in leap.Arms)
        {
            if (samples[arm].Pulls == 0 || leap.Pulls(arm) == 0)
                return false;
            oldest = Math.Min(oldest, samples[arm].Round);
        }

        double confidence = intervals.Confidence(oldest + 1) * (1 - AnchoredChain.Margin);
        foreach (ref var core in cores.AsSpan())
        {
            double pulls = samples[core.Arm].Pulls, sum = samples[core.Arm].Sum;
            double successes = leap.Successes(core.Arm), failures = leap.Failures(core.Arm);
            double leastHalfWidth = Math.Sqrt(confidence / (pulls + successes + failures));
            core.Lower = (sum + successes) / (pulls + successes) - leastHalfWidth;
            core.Upper = sum / (pulls + failures) + leastHalfWidth;
            if (core.Lower > core.Upper)
                return false;
        }

        if (IsLinkedInOrder())
            return true;
        SortDownwards();
        return IsLinkedInOrder();
    }

    /// <summary>Whether each range meets the union of those before it.</summary>
    private bool IsLinkedInOrder()
    {
        double floor = cores[0].Lower, ceiling = cores[0].Upper;
        foreach (var core in cores)
        {
            if (core.Upper < floor || core.Lower > ceiling)
                return false;
            floor = double.MinNative(floor, core.Lower);
            ceiling = double.MaxNative(ceiling, core.Upper);
        }

        return true;
    }

    // By insertion, unless the order turns out to be far from right.
    private void SortDownwards()
    {
        int movesLeft = MovesBeforeSorting * cores.Length;
        for (int next = 1; next < cores.Length && movesLeft >= 0; next++)
        {
            var core = cores[next];
            int place = next;
            for (; place > 0 && cores[place - 1].Upper < core.Upper; place--)
                cores[place] = cores[place - 1];
            cores[place] = core;
            movesLeft -= next - place;
        }

        if (movesLeft < 0)
            Array.Sort(cores, static (first, second) => second.Upper.CompareTo(first.Upper));
    }

    private record struct Core(int Arm, double Lower, double Upper);
}
