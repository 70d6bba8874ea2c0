namespace FairBandits.Fair;

/// <summary>A range that an arm's interval covers throughout a leap.</summary>
internal record struct Core(int Arm, double Lower, double Upper);

/// <summary>
/// Tells whether ranges form one chain. They move little from one question to the next, so the order that last linked
/// them is kept, and an answer takes O(k) as a rule.
/// </summary>
internal sealed class CoreChain(ReadOnlySpan<int> arms)
{
    private const int MovesBeforeSorting = 8;

    private readonly Core[] cores = Array.ConvertAll(arms.ToArray(), arm => new Core(arm, 0, 0));

    public int Count => cores.Length;

    public Span<Core> Cores => cores;

    public bool IsWhole()
    {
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
}
