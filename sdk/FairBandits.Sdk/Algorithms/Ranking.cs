namespace FairBandits.Sdk;

/// <summary>
/// Keeps arms in falling order of their intervals' upper ends, and hands out places by whole chains from the top. Scores
/// are intervals of no width. The order changes little between rounds, so mending it usually costs O(k).
/// </summary>
internal sealed class Ranking(Attendance attendance)
{
    private const int MovesPerArmBeforeSorting = 8;

    private readonly int[] order = [.. Enumerable.Range(0, attendance.Arms)];
    private readonly double[] negatedTops = new double[attendance.Arms];

    /// <summary>Finds the chain in which the places run out.</summary>
    public LastChain Cut(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        Mend(upper);
        int places = attendance.Places, above = 0, size = 0;
        double floor = double.NegativeInfinity, highest = double.PositiveInfinity;
        foreach (int arm in order)
        {
            if (!attendance[arm])
                continue;
            if (size == 0 || upper[arm] < floor)
            {
                if (above + size >= places)
                    break;
                above += size;
                size = 0;
                floor = highest = upper[arm];
            }

            size++;
            floor = double.MinNative(floor, lower[arm]);
        }

        return new LastChain(floor, highest, above, size);
    }

    private void Mend(ReadOnlySpan<double> upper)
    {
        int movesLeft = MovesPerArmBeforeSorting * order.Length;
        for (int rank = 0; rank < order.Length; rank++)
        {
            // Only an absent arm's can be NaN.
            int arm = order[rank], place = rank;
            double key = double.IsNaN(upper[arm]) ? 0 : -upper[arm];
            for (; place > 0 && negatedTops[place - 1] > key && movesLeft-- > 0; place--)
            {
                order[place] = order[place - 1];
                negatedTops[place] = negatedTops[place - 1];
            }

            order[place] = arm;
            negatedTops[place] = key;
        }

        if (movesLeft < 0)
            Array.Sort(negatedTops, order);
    }

    /// <param name="Floor">Its lowest end. The arms that get no place lie wholly below.</param>
    /// <param name="Highest">Its highest end. The arms that are sure of a place lie wholly above.</param>
    /// <param name="Above">The number of those.</param>
    /// <param name="Size">The number of its own arms.</param>
    public readonly record struct LastChain(double Floor, double Highest, int Above, int Size);
}
