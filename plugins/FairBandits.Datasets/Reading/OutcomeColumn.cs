using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Reads each row's outcome, as a number in [0,1].</summary>
internal abstract class OutcomeColumn(ColumnReader reader)
{
    public ColumnReader Reader => reader;

    protected Column Column => reader.Column;

    /// <summary>Counts a row that is kept, and returns its outcome.</summary>
    public abstract double Read(RowReader row);

    /// <summary>The outcome just read from the row, with all its digits and before any scaling.</summary>
    public virtual ExactNumber Exactly(RowReader row, double outcome) => outcome == 0 ? default : ExactNumber.One;

    /// <summary>The mean in [0,1] of such outcomes.</summary>
    public virtual double Mean(ExactNumber sum, ExactNumber weight) => sum.Over(weight);

    /// <summary>The outcome of a row that is dropped, if it can be read.</summary>
    public abstract double? Peek(RowReader row);

    /// <summary>Checks the column as a whole, and notes how it was read.</summary>
    public abstract void Finish(Assessment assessment);
}

/// <summary>An outcome that is a success from some number on.</summary>
internal sealed class ThresholdOutcome : OutcomeColumn
{
    private readonly Threshold threshold;
    private readonly double limit;
    private int successes, failures;

    public ThresholdOutcome(ColumnReader reader, Threshold threshold)
        : base(reader)
    {
        this.threshold = threshold;
        limit = threshold.Above ?? threshold.AtLeast!.Value;
        reader.Landmarks = [limit];
    }

    public override double? Peek(RowReader row) => Reader.TryNumber(row) is { } value ? Score(row, value) : null;

    public override void Finish(Assessment assessment)
    {
        string rule = threshold.Above is { } above ? $"above {above}" : $"at least {threshold.AtLeast}";
        assessment.Note($"Outcome: {Column}, {Reader.NumberForm}; 1 if {rule} ({Plural.Count(successes, "row")}); 0 "
            + $"if not ({Plural.Count(failures, "row")}).");
        if (successes == 0 || failures == 0)
            assessment.Warn($"{(successes == 0 ? "no" : "every")} outcome in {Column} is {rule}, "
                + "so all groups are equal. Check \"success\".");
    }

    public override double Read(RowReader row)
    {
        int score = Score(row, Reader.Number(row, "list the values that count as 1 in \"success\""));
        successes += score;
        failures += 1 - score;
        return score;
    }

    private int Score(RowReader row, double value) =>
        Reader.Compare(row, value, limit) >= (threshold.Above is null ? 0 : 1) ? 1 : 0;
}
