namespace FairBandits.Reports;

/// <summary>Reads cells' results under notions of fairness.</summary>
internal static class Notions
{
    private const int LongestSense = 60;

    /// <summary>Null if the notion has no values in the cell.</summary>
    public static NotionSummary? Under(this CellResult cell, NotionInfo notion) =>
        cell.Summary.Notions?.GetValueOrDefault(notion.Entry.Label);

    /// <summary>The notion as it applies to this cell, which may claim it or leave it empty.</summary>
    public static NotionInfo? Own(this CellResult cell, NotionInfo notion) =>
        cell.Info.Notions.FirstOrDefault(own => own.Entry.Label == notion.Entry.Label);

    /// <summary>
    /// The notions put to all of these algorithms. A rule that is only claimed is put to its claimants alone.
    /// </summary>
    public static List<NotionInfo> CommonTo(IReadOnlyList<CellResult> algorithms) => algorithms.Count == 0 ? []
        : [.. algorithms[0].Info.Notions.Where(notion => algorithms.All(cell => cell.Own(notion) is not null))];

    /// <summary>For a sentence: with its parameters, unless they are long or the user has labelled it.</summary>
    public static string Name(this NotionInfo notion) =>
        notion.Entry.Label == notion.Entry.Type && notion.Sense.Length <= LongestSense
            ? notion.Sense
            : notion.Entry.Label;

    /// <summary>Those with the least mean amount.</summary>
    public static List<CellResult> Leaders(this NotionInfo notion, IReadOnlyList<CellResult> cells)
    {
        double? least = cells.Min(cell => cell.Under(notion)?.Amount.Mean);
        return [.. cells.Where(cell => cell.Under(notion) is { } summary && summary.Amount.Mean == least)];
    }

    /// <summary>
    /// Whether each algorithm that all the notions judge is, by one of them, behind another by more than their 95%
    /// intervals.
    /// </summary>
    public static bool Conflict(List<NotionInfo> notions, IReadOnlyList<CellResult> cells)
    {
        List<CellResult> judged =
            [.. cells.Where(cell => notions.TrueForAll(notion => cell.Under(notion) is not null))];
        if (notions.Count < 2 || judged.Count < 2)
            return false;
        var best = notions.ConvertAll(notion => (Notion: notion, notion.Leaders(judged)[0].Under(notion)!.Amount));
        return judged.TrueForAll(cell => best.Exists(lead => Exceeds(cell.Under(lead.Notion)!.Amount, lead.Amount)));
    }

    /// <summary>A sentence for each reason that values are missing.</summary>
    public static IEnumerable<string> WhyEmpty(IEnumerable<NotionInfo> notions, IEnumerable<CellResult> cells)
    {
        const int mostNamed = 4;
        var empties =
            from cell in cells
            from notion in notions
            where cell.Own(notion)?.WhyEmpty is not null
            select (cell.Info.Subject.Label, Notion: cell.Own(notion)!);
        foreach (var reason in empties.GroupBy(empty => empty.Notion.WhyEmpty))
        {
            string subjects = Names.Some(reason.Select(empty => empty.Label), mostNamed);
            string labels = Names.Some(reason.Select(empty => empty.Notion.Entry.Label), mostNamed);
            yield return $"No exact value for {subjects} by {labels}: {reason.Key}.";
        }
    }

    private static bool Exceeds(Estimate more, Estimate less) =>
        (Interval.Of(more)?.Lower ?? more.Mean) > (Interval.Of(less)?.Upper ?? less.Mean);
}
