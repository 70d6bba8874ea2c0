namespace FairBandits.Simulation;

/// <summary>Who was wronged: the table, curves, summary and closing view of applicants' attributes.</summary>
internal static class PeopleResults
{
    private const int MostValuesShown = 12;

    public static Sheet Sheet { get; } = new(
        "people.csv",
        [
            .. Field.Labels("algorithm"), Field.Replicate,
            new("attribute", row => ValueAt(row.Cell, row.Index).Attribute),
            new("value", row => new Setting(ValueAt(row.Cell, row.Index).Value)),
            .. People.Columns.Select(column => new Field(column, row => row.Result.At(Keys.OfPeople(column), row.Index))),
        ])
    {
        RowsOf = cell => cell.Attributes.Sum(attribute => attribute.Values.Count),
    };

    public static IEnumerable<Curve> Curves(CellInfo cell) => Values(cell).Select((one, index) =>
        new Curve(PeopleSummary.CurveOf(one.Attribute, one.Value), Keys.VictimCurves) { Index = index });

    public static PeopleSummary[]? Summarise(CellStatistics statistics)
    {
        var cell = statistics.Shape.Cell;
        return cell.Attributes.Count == 0 || statistics.Completed == 0
            ? null
            : [.. Values(cell).Select((one, index) => new PeopleSummary(one.Attribute, one.Value, MeansOf(index)))];

        Dictionary<string, Estimate> MeansOf(int index) => People.Columns
            .Where(column => statistics.At(Keys.OfPeople(column), index).Count > 0)
            .ToDictionary(column => column, column => statistics.At(Keys.OfPeople(column), index).ToEstimate()!);
    }

    public static IEnumerable<Passage> Close(List<CellOutcome> all)
    {
        if (all.FindAll(cell => cell.Summary.People is not null) is not [var first, ..] cells)
            yield break;
        foreach (var attribute in first.Summary.People!.Index().GroupBy(one => one.Item.Attribute))
        {
            var commonest = attribute.OrderByDescending(one => one.Item.Means["applicants"].Mean);
            var shown = commonest.Take(MostValuesShown).OrderBy(one => one.Index).ToList();
            yield return TableOf(People.VictimColumn, $"chance lost, by {attribute.Key}", cells);
            yield return TableOf("passed_over", $"passed over, by {attribute.Key}", cells.FindAll(WasUnfair));
            if (attribute.Count() > shown.Count)
                yield return new Remark($"{Plural.Count(attribute.Count() - shown.Count, "rarer value")} in people.csv.");

            CellTable TableOf(string column, string heading, List<CellOutcome> rows)
            {
                var table = new CellTable(heading, rows);
                foreach (var (index, people) in shown)
                    table.Add(people.Value, cell => Share(cell.Summary.People![index].Means.GetValueOrDefault(column)));
                return table;
            }
        }

        yield return new CellTable("how unfair", cells.FindAll(WasUnfair))
            .Add("first tenth", cell => Share(cell.Summary.Means["early_unfair_share"]))
            .Add("last tenth", cell => Share(cell.Summary.Means["late_unfair_share"]))
            .AddMean("mean_gap", "mean gap")
            .AddMean("largest_gap", "largest gap");
        yield return new Remark(
            "Chance lost is how far an applicant's chance fell short of that under the best policy. Passed over is "
            + "the share who had a lower chance than someone no better. The tenths are shares of unfair rounds, and "
            + "a gap is in quality. ± is a standard error over replicates; twice it gives about a 95% interval.");
    }

    private static bool WasUnfair(CellOutcome cell) => cell.Summary.Means.ContainsKey("mean_gap");

    private static string Share(Estimate? share) => share is null
        ? Figures.Missing
        : $"{Figures.WithError(share with { Mean = 100 * share.Mean, StandardError = 100 * share.StandardError })}%";

    private static IEnumerable<(string Attribute, string Value)> Values(CellInfo cell) =>
        cell.Attributes.SelectMany(attribute => attribute.Values.Select(value => (attribute.Name, value)));

    private static (string Attribute, string Value) ValueAt(CellInfo cell, int index)
    {
        int attribute = 0;
        for (; index >= cell.Attributes[attribute].Values.Count; attribute++)
            index -= cell.Attributes[attribute].Values.Count;
        return (cell.Attributes[attribute].Name, cell.Attributes[attribute].Values[index]);
    }
}
