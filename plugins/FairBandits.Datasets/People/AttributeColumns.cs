using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>One attribute. A row without a value is kept, so that asking about people loses none of them.</summary>
internal sealed class AttributeColumns(LabelColumn[] parts)
{
    private const int MostValues = 1000;
    // In a table of a few rows, even a few values are nearly one to a row.
    private const int FewValues = 5;
    private const string Advice =
        "List a column with a few values that many rows share, or give it \"cuts\" or \"merge\".";

    private readonly Crossing crossing = new(parts);

    public string Name { get; } = string.Join(" × ", parts.Select(part => part.Reader.Column.Title));

    public void Add(RowReader row)
    {
        if (crossing.Add(row, mayLack: true) < MostValues)
            return;
        RefuseIdentifier();
        throw new RefusalException($"the attribute {crossing} is past the limit of {MostValues:N0} values. {Advice}");
    }

    public Trait Finish(string name, Assessment assessment)
    {
        RefuseIdentifier();
        foreach (var part in parts)
            part.Check("values of an attribute", assessment);
        Combination[] ordered = crossing.Finish();
        if (ordered is [var only])
            assessment.Warn(
                $"the attribute {crossing} is {Wording.Quote(only.Name)} in every row, so it tells nobody apart.");

        int[] positions = new int[ordered.Length];
        foreach (var (position, combination) in ordered.Index())
            positions[combination.Number] = position;
        return new Trait(
            name, [.. ordered.Select(value => value.Name)], [.. crossing.OfRow.Select(number => positions[number])]);
    }

    private void RefuseIdentifier()
    {
        int rows = crossing.OfRow.Count;
        if (crossing.Count > FewValues && 4L * crossing.Count > 3L * rows)
            throw new RefusalException($"the attribute {crossing} has a different value in nearly every row "
                + $"({crossing.Count:N0} in {rows:N0} rows), like an identifier or a measurement. {Advice}");
    }
}
