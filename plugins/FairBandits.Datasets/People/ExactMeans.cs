using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>
/// Sums outcomes and weights as they are written, so that means which are equal on paper tie to the last bit, in any
/// order of rows.
/// </summary>
internal sealed class ExactMeans
{
    private readonly List<(ExactNumber Sum, ExactNumber Weight)> totals = [];

    /// <param name="number">Which mean the row belongs to, counted in the order met.</param>
    /// <param name="outcome">Its outcome, before any scaling.</param>
    /// <param name="weight">Its weight.</param>
    [MethodImpl(RowReader.ForEveryRow)]
    public void Add(int number, ExactNumber outcome, ExactNumber weight)
    {
        if (number == totals.Count)
            totals.Add(default);
        ref var total = ref CollectionsMarshal.AsSpan(totals)[number];
        if (!outcome.Digits.IsZero)
            total.Sum += weight is { Digits.IsOne: true, Exponent: 0 } ? outcome : outcome * weight;
        total.Weight += weight;
    }

    public double Of(int number, OutcomeColumn outcome) => outcome.Mean(totals[number].Sum, totals[number].Weight);
}
