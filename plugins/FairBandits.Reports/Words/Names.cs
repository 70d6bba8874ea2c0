namespace FairBandits.Reports;

/// <summary>Labels as they stand in a sentence.</summary>
internal static class Names
{
    public static string Quoted(this CellResult cell) => Say.Quoted(cell.Info.Subject.Label);

    /// <summary>The first few of the distinct labels, and how many more there are.</summary>
    public static string Some(IEnumerable<string> labels, int most) =>
        Listed([.. labels.Distinct().Select(Say.Quoted)], most);

    public static string Listed(IReadOnlyList<string> phrases, int most) =>
        Say.List(phrases.Count <= most
            ? phrases
            : [.. phrases.Take(most - 1), $"{phrases.Count - most + 1:N0} others"]);
}
