using System.Runtime.CompilerServices;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.Modelling;

/// <summary>
/// Turns a row into a vector: 1 for the intercept, each number centred and scaled into [−1,1], each category one-hot.
/// A row has one term for each feature and is kept that way, so memory does not grow with the number of categories.
/// </summary>
internal sealed class FeatureCoding
{
    private readonly double[] cells;
    private readonly Slot[] slots;

    public FeatureCoding(FeatureTable table, Assessment assessment)
    {
        (cells, slots, Dimension) = (table.Cells, new Slot[table.Columns.Length], 1);
        int rows = table.Rows;
        foreach (var (index, feature) in table.Columns.Index())
        {
            slots[index] = feature.Categories is null ? NumericSlot(index, table) : new Slot(Dimension, true, 0, 0);
            Dimension += feature.Categories?.Length ?? 1;
            if (feature.Categories?.Length == 1 || slots[index] is { IsCategory: false, Factor: 0 })
                assessment.Warn($"the feature {feature.Name} has the same value in every row, so it tells no applicants apart.");
        }

        Names = ["intercept", .. table.Columns.SelectMany(feature => feature.Coordinates)];
        assessment.Note($"Context: {string.Join(", ", Names.Select((name, at) => $"{at + 1} {Wording.Name(name)}"))}.");

        double longest = 0;
        for (int row = 0; row < rows; row++)
        {
            double square = 1;
            for (int feature = 0; feature < slots.Length; feature++)
            {
                double value = Term(row, feature).Value;
                square += value * value;
            }

            longest = Math.Max(longest, square);
        }

        // A hair less, so that rounding cannot lift a norm above 1.
        ContextScale = (1 - 1e-12) / Math.Sqrt(longest);
    }

    public int Dimension { get; }

    /// <summary>What each coordinate of a context stands for.</summary>
    public string[] Names { get; }

    public int Features => slots.Length;

    /// <summary>The factor from a row's vector to its context, which gives the longest a norm of 1.</summary>
    public double ContextScale { get; }

    /// <summary>The one coordinate of a row's vector that a feature sets. Positions rise with the feature; 0 is the intercept's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Position, double Value) Term(int row, int feature)
    {
        ref var slot = ref slots[feature];
        double cell = cells[row * slots.Length + feature];
        return slot.IsCategory ? (slot.Start + (int)cell, 1) : (slot.Start, (cell - slot.Mean) * slot.Factor);
    }

    public double Dot(int row, double[] weights)
    {
        double sum = weights[0];
        for (int feature = 0; feature < slots.Length; feature++)
        {
            var (position, value) = Term(row, feature);
            sum += weights[position] * value;
        }

        return sum;
    }

    /// <summary>Writes a row's context into a span of zeros.</summary>
    public void WriteContext(int row, Span<double> context)
    {
        context[0] = ContextScale;
        for (int feature = 0; feature < slots.Length; feature++)
        {
            var (position, value) = Term(row, feature);
            context[position] = value * ContextScale;
        }
    }

    private Slot NumericSlot(int feature, FeatureTable table)
    {
        double sum = 0, total = 0, least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (int row = 0; row < table.Rows; row++)
        {
            double cell = cells[row * slots.Length + feature];
            sum += table.Weights[row] * cell;
            total += table.Weights[row];
            least = Math.Min(least, cell);
            most = Math.Max(most, cell);
        }

        double mean = sum / total, factor = 1 / Math.Max(most - mean, mean - least);
        return new Slot(Dimension, false, mean, least < most && double.IsFinite(factor) ? factor : 0);
    }

    private readonly record struct Slot(int Start, bool IsCategory, double Mean, double Factor);
}
