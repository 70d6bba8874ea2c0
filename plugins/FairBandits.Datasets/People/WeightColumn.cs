using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>Reads how many people each row stands for. A row that stands for none is filtered out.</summary>
internal sealed class WeightColumn
{
    private const double Smallest = 1e-15, Largest = 1e15;
    private const double SmallMean = 0.1;

    private readonly ColumnReader reader;
    private readonly List<double> values = [];

    public WeightColumn(KeptRows rows, Column column)
    {
        reader = rows.Reader(column, ColumnKind.Numbers);
        reader.CodeMatters = _ => false;
        rows.LeaveOutZeros(reader, $"a weight of 0 in {column}");
    }

    public void Reserve(int rows) => values.Capacity = rows;

    public ExactNumber Add(RowReader row)
    {
        double weight = reader.Number(row, "choose another \"weight\"");
        if (weight is < Smallest or > Largest)
        {
            string fault = weight < 0 ? "is negative" : $"is past the limits of {Smallest:0e0} and {Largest:0e0}";
            throw new RefusalException($"the weight {Wording.Quote(row[reader.Column.Index])} on line {row.Line}, in "
                + $"{reader.Column}, {fault}. Mend it, or add it to \"missing\" if it is a code.");
        }

        values.Add(weight);
        return reader.Exactly(row, weight);
    }

    /// <summary>The weight of a row that is dropped, or 0 if it has none.</summary>
    public double Peek(RowReader row) => reader.Lacks(row) ? 0 : Math.Max(0, reader.TryNumber(row) ?? 0);

    /// <param name="meetsDefaultRidge">Whether the weights go into a fit whose penalty the user did not choose.</param>
    /// <param name="assessment">Is told what was read.</param>
    public RowWeights Finish(bool meetsDefaultRidge, Assessment assessment)
    {
        if (meetsDefaultRidge && values.Average() is < SmallMean and var mean)
            assessment.Warn(
                $"the weights average only {mean:G3}. A fit takes a weight as a count of rows, so its penalty "
                + $"is {1 / mean:N0} times as strong as usual. Lower \"ridge\", or scale the weights to average 1.");
        assessment.Note($"Weight: {reader.Column}, from {values.Min():G6} to {values.Max():G6}, "
            + $"{values.Sum():#,0.###} in all.");
        return new RowWeights([.. values]);
    }
}
