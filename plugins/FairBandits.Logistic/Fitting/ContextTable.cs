using System.Numerics;
using System.Runtime.InteropServices;

namespace FairBandits.Logistic.Fitting;

/// <summary>The distinct contexts at which one model has had rewards.</summary>
internal sealed class ContextTable(int dimension)
{
    private const int FirstCapacity = 4, SlotsPerRow = 2;

    private readonly int stride = Quadratic.Padded(dimension);
    private double[] contexts = new double[FirstCapacity * Quadratic.Padded(dimension)];
    private Row[] rows = new Row[FirstCapacity];
    // Open addressing: a row's index plus 1, or 0 for a free slot.
    private int[] slots = new int[FirstCapacity * SlotsPerRow];

    public int Count { get; private set; }

    public int Capacity => rows.Length;

    public Span<Row> Rows => rows.AsSpan(0, Count);

    public ReadOnlySpan<double> this[int row] => new(contexts, row * stride, dimension);

    /// <summary>Consecutive contexts, each padded with zeros.</summary>
    public ReadOnlySpan<double> Padded(int first, int count) => new(contexts, first * stride, count * stride);

    /// <returns>Whether the context is new.</returns>
    public bool Add(ReadOnlySpan<double> context, double reward)
    {
        int row = SlotOf(context) - 1;
        bool isNew = row < 0;
        if (isNew)
            row = Append(context);
        rows[row].Pulls++;
        rows[row].Rewards += reward;
        return isNew;
    }

    public void Clear()
    {
        Array.Clear(slots);
        Rows.Clear();
        Count = 0;
    }

    private int Append(ReadOnlySpan<double> context)
    {
        if (Count == Capacity)
            Grow();
        context.CopyTo(contexts.AsSpan(Count * stride));
        SlotOf(context) = Count + 1;
        return Count++;
    }

    private void Grow()
    {
        Array.Resize(ref rows, 2 * Capacity);
        Array.Resize(ref contexts, Capacity * stride);
        slots = new int[Capacity * SlotsPerRow];
        for (int row = 0; row < Count; row++)
            SlotOf(this[row]) = row + 1;
    }

    private ref int SlotOf(ReadOnlySpan<double> context)
    {
        var bits = MemoryMarshal.Cast<double, ulong>(context);
        uint hash = 0;
        foreach (ulong word in bits)
            hash = BitOperations.Crc32C(hash, word);
        for (; ; hash++)
        {
            ref int slot = ref slots[hash & (slots.Length - 1)];
            if (slot == 0 || bits.SequenceEqual(MemoryMarshal.Cast<double, ulong>(this[slot - 1])))
                return ref slot;
        }
    }

    /// <param name="Pulls">The number of rewards at this context in the current epoch.</param>
    /// <param name="Rewards">Their sum.</param>
    /// <param name="Lower">The least that the true score can be, if the table's owner keeps track.</param>
    /// <param name="Upper">The most.</param>
    public record struct Row(double Pulls, double Rewards, double Lower, double Upper)
    {
        // Any larger distance is as valid, and at smaller ones the formulas that use it lose digits.
        private const double LeastReach = 0.01;

        /// <summary>How far the true score can be from this one.</summary>
        public readonly double Reach(double score) =>
            double.MaxNative(LeastReach, double.MaxNative(Upper - score, score - Lower));
    }
}
