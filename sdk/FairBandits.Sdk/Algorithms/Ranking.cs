using System.Runtime.InteropServices;

namespace FairBandits.Sdk;

/// <summary>
/// Keeps arms in falling order of their intervals' upper ends, and hands out places by whole chains from the top.
/// Scores are intervals of no width. The order changes little between rounds, so mending it usually costs O(k).
/// </summary>
internal sealed class Ranking(Attendance attendance)
{
    private const int MovesPerArmBeforeSorting = 8;

    private readonly int[] order = [.. Enumerable.Range(0, attendance.Arms)];
    private readonly double[] negatedTops = new double[attendance.Arms];
    private readonly double[] lower = new double[attendance.Arms], upper = new double[attendance.Arms];

    /// <summary>Whether every interval taken, also of an absent arm, has ends that are numbers in order.</summary>
    public bool IsSound { get; private set; } = true;

    public void Follow(Attendance other) => attendance = other;

    /// <returns>Whether the intervals differ from the last ones.</returns>
    public bool Take(ReadOnlySpan<double> lowerEnds, ReadOnlySpan<double> upperEnds)
    {
        if (AreSame(upperEnds, upper) && AreSame(lowerEnds, lower))
            return false;
        lowerEnds.CopyTo(lower);
        upperEnds.CopyTo(upper);
        Mend();
        return true;
    }

    /// <summary>Finds the chain in which the places run out.</summary>
    public LastChain Cut()
    {
        int rank = 0, above = 0, size = 0, top;
        double floor;
        do
        {
            above += size;
            while (!attendance[order[rank]])
                rank++;
            top = order[rank++];
            floor = lower[top];
            for (size = 1; rank < order.Length && upper[order[rank]] >= floor; rank++)
            {
                if (!attendance[order[rank]])
                    continue;
                floor = double.MinNative(floor, lower[order[rank]]);
                size++;
            }
        }
        while (above + size < attendance.Places);

        return new LastChain(floor, top, above, size);
    }

    /// <summary>The lowest end of all chains that reach above a level; null if none does.</summary>
    public double? FloorOfChainsAbove(double level)
    {
        double? floor = null;
        foreach (int arm in order)
        {
            if (!attendance[arm])
                continue;
            if (!(upper[arm] > level || upper[arm] >= floor))
                break;
            floor = double.MinNative(floor ?? lower[arm], lower[arm]);
        }

        return floor;
    }

    private static bool AreSame(ReadOnlySpan<double> first, ReadOnlySpan<double> second) =>
        MemoryMarshal.AsBytes(first).SequenceEqual(MemoryMarshal.AsBytes(second));

    private void Mend()
    {
        int movesLeft = MovesPerArmBeforeSorting * order.Length;
        bool isSound = true;
        for (int rank = 0; rank < order.Length; rank++)
        {
            int arm = order[rank], place = rank;
            isSound &= lower[arm] <= upper[arm];
            double key = double.IsNaN(upper[arm]) ? 0 : -upper[arm];
            for (; place > 0 && negatedTops[place - 1] > key && movesLeft-- > 0; place--)
            {
                order[place] = order[place - 1];
                negatedTops[place] = negatedTops[place - 1];
            }

            order[place] = arm;
            negatedTops[place] = key;
        }

        IsSound = isSound;
        if (movesLeft < 0)
            Array.Sort(negatedTops, order);
    }

    /// <param name="Floor">Its lowest end. The arms that get no place lie wholly below.</param>
    /// <param name="Top">The arm with its highest end. The arms that are sure of a place lie wholly above.</param>
    /// <param name="Above">The number of those.</param>
    /// <param name="Size">The number of its own arms.</param>
    public readonly record struct LastChain(double Floor, int Top, int Above, int Size);
}
