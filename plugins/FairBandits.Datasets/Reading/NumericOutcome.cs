using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>
/// An outcome on a scale from <paramref name="worst"/> to <paramref name="best"/>, summed exactly as written.
/// </summary>
internal sealed class NumericOutcome(ColumnReader reader, double worst, double best) : OutcomeColumn(reader)
{
    private readonly List<ExactNumber> sums = [];
    private readonly ExactNumber origin = ExactNumber.Of(worst);
    private readonly ExactNumber width = ExactNumber.Of(best) - ExactNumber.Of(worst);

    // On an ordinary scale doubles lose no more than a last digit or so, and stored results depend on those digits.
    private readonly bool isOrdinary = Math.Abs(best - worst) >= Math.Max(1e-9, 1e-3 * Math.Abs(worst));

    public override double Mean(int group, int[] rows) => isOrdinary
        ? Scale(sums[group].Over(new ExactNumber(rows.Length, 0)))
        : Clamp((sums[group] - origin * rows.Length).Over(width * rows.Length));

    public override double? Peek(RowReader row) =>
        Reader.TryNumber(row) is { } value && IsInRange(value) ? Scale(value) : null;

    public override void Finish(Assessment assessment) =>
        assessment.Note($"Outcome: {Column}, {Reader.NumberForm}; {worst} counts as 0 and {best} as 1.");

    protected override double Read(RowReader row, int group)
    {
        var text = row[Column.Index];
        if (Reader.TryNumber(row) is not { } value)
            throw new RefusalException($"the outcome {Wording.Quote(text)} on line {row.Line}, in {Column}, "
                + "is not a number. List the values that count as 1 in \"success\", add this one to \"missing\", "
                + "or mend it.");
        if (!IsInRange(value))
            throw new RefusalException($"the outcome {Wording.Quote(text)} on line {row.Line}, in {Column}, "
                + $"is outside [{worst}, {best}]. Give the worst and best outcomes as \"range\", "
                + "or the values that count as 1 as \"success\".");

        var exact = value == 0 ? default : Numbers.ParseExactly(text, Reader.Mark);
        if (group == sums.Count)
            sums.Add(default);
        sums[group] += exact;
        return isOrdinary ? Scale(value) : Clamp((exact - origin).ToDouble() / width.ToDouble());
    }

    private static double Clamp(double share) => Math.Clamp(share, 0, 1) + 0.0;

    private bool IsInRange(double value) => value >= Math.Min(worst, best) && value <= Math.Max(worst, best);

    private double Scale(double value) => Clamp((value - worst) / (best - worst));
}
