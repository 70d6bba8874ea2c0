using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Reads each row's outcome, as a number in [0,1].</summary>
internal abstract class OutcomeColumn(ColumnReader reader)
{
    private readonly List<double> values = [];

    public ColumnReader Reader => reader;

    protected Column Column => reader.Column;

    /// <param name="row">A row that is kept.</param>
    /// <param name="group">The number of its group, in the order met.</param>
    public void Add(RowReader row, int group) => values.Add(Read(row, group));

    public void Reserve(int rows) => values.Capacity = rows;

    public double[] Values() => [.. values];

    /// <summary>Groups whose means are equal on paper tie to the last bit, in any order of rows.</summary>
    public virtual double Mean(int group, int[] rows) => rows.Sum(row => values[row]) / rows.Length;

    /// <summary>The outcome of a row that is dropped, if it can be read.</summary>
    public abstract double? Peek(RowReader row);

    /// <summary>Checks the column as a whole, and notes how it was read.</summary>
    public abstract void Finish(Assessment assessment);

    protected abstract double Read(RowReader row, int group);
}

/// <summary>An outcome that is a success from some number on.</summary>
internal sealed class ThresholdOutcome(ColumnReader reader, Threshold threshold) : OutcomeColumn(reader)
{
    private int successes, failures;

    public override double? Peek(RowReader row) => Reader.TryNumber(row) is { } value ? Score(value) : null;

    public override void Finish(Assessment assessment)
    {
        string rule = threshold.Above is { } above ? $"above {above}" : $"at least {threshold.AtLeast}";
        assessment.Note($"Outcome: {Column}, {Reader.NumberForm}; 1 if {rule} ({Plural.Count(successes, "row")}); 0 "
            + $"if not ({Plural.Count(failures, "row")}).");
        if (successes == 0 || failures == 0)
            assessment.Warn($"{(successes == 0 ? "no" : "every")} outcome in {Column} is {rule}, "
                + "so all groups are equal. Check \"success\".");
    }

    protected override double Read(RowReader row, int group)
    {
        int score = Score(Reader.Number(row, "list the values that count as 1 in \"success\""));
        successes += score;
        failures += 1 - score;
        return score;
    }

    private int Score(double value) => value > threshold.Above || value >= threshold.AtLeast ? 1 : 0;
}
