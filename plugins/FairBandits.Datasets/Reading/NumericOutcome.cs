using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>A number on a scale from the worst to the best, which become 0 and 1.</summary>
internal sealed class NumericOutcome : OutcomeColumn
{
    private readonly double worst, best;
    private readonly ExactNumber origin, width;
    private readonly bool isOrdinary, isQuality;

    /// <param name="reader">Reads the numbers.</param>
    /// <param name="range">The worst and the best; 0 and 1 if not given.</param>
    /// <param name="isQuality">Whether messages are to speak of a quality rather than an outcome.</param>
    public NumericOutcome(ColumnReader reader, IReadOnlyList<double>? range, bool isQuality = false)
        : base(reader)
    {
        this.isQuality = isQuality;
        worst = range?[0] ?? 0;
        best = range?[1] ?? 1;
        origin = ExactNumber.Of(worst);
        width = ExactNumber.Of(best) - origin;
        // On an ordinary scale doubles lose no more than a last digit or so, and stored results depend on those digits.
        isOrdinary = Math.Abs(best - worst) >= Math.Max(1e-9, 1e-3 * Math.Abs(worst));
        reader.Landmarks = [worst, best];
    }

    public override double Mean(ExactNumber sum, ExactNumber weight) =>
        isOrdinary ? Scale(sum.Over(weight)) : Clamp((sum - origin * weight).Over(width * weight));

    public override ExactNumber Exactly(RowReader row, double outcome) =>
        Reader.Exactly(row, Reader.TryNumber(row)!.Value);

    public override double? Peek(RowReader row) =>
        Reader.TryNumber(row) is { } value && IsInRange(value) ? Scale(value) : null;

    public override void Finish(Assessment assessment) => assessment.Note(
        $"{(isQuality ? "Quality" : "Outcome")}: {Column}, {Reader.NumberForm}; {worst} counts as 0 and {best} as 1.");

    public override double Read(RowReader row)
    {
        if (Reader.TryNumber(row) is not { } value)
            throw Refusal(row, "is not a number", isQuality
                ? "Add it to \"missing\", or mend it"
                : "List the values that count as 1 in \"success\", add this one to \"missing\", or mend it");
        if (!IsInRange(value))
            throw Refusal(row, $"is outside [{worst}, {best}]", isQuality
                ? "Give the worst and best qualities as \"range\" within \"quality\""
                : "Give the worst and best outcomes as \"range\", or the values that count as 1 as \"success\"");
        return isOrdinary ? Scale(value) : Clamp((Reader.Exactly(row, value) - origin).ToDouble() / width.ToDouble());
    }

    private RefusalException Refusal(RowReader row, string fault, string advice) => new(
        $"the {(isQuality ? "quality" : "outcome")} {Wording.Quote(row[Column.Index])} on line {row.Line}, "
        + $"in {Column}, {fault}. {advice}.");

    private static double Clamp(double share) => Math.Clamp(share, 0, 1) + 0.0;

    private bool IsInRange(double value) => value >= Math.Min(worst, best) && value <= Math.Max(worst, best);

    private double Scale(double value) => Clamp((value - worst) / (best - worst));
}
