namespace FairBandits.Reports;

/// <summary>The results in a sentence or two. They speak of the first protocol that has a finished run.</summary>
internal static class Findings
{
    private const int MostBrokenNamed = 3;

    /// <param name="parts">The cells of one environment or of several.</param>
    public static string Of(params IReadOnlyList<EnvironmentCells> parts)
    {
        if (parts.FirstOrDefault(part => part.Finished.Any()) is not { } first)
            return "Every run failed.";
        List<CellResult> finished = [.. parts.SelectMany(part => part.Finished)];
        if (parts.All(part => part.Label == first.Label))
        {
            return $"In {Plural.Count(first.Info.Rounds, "round")} of {Say.Quoted(first.Label)}, "
                + first.Chapter.Finding(first) + Broken(finished, namesEnvironments: false);
        }

        List<EnvironmentCells> alike = [.. parts.Where(part => part.Chapter == first.Chapter)];
        return $"Over {Plural.Count(alike.Count, "environment")}, "
            + first.Chapter.Finding(alike) + Broken(finished, namesEnvironments: true);
    }

    private static string Broken(List<CellResult> cells, bool namesEnvironments)
    {
        List<CellResult> broken = cells.FindAll(cell => Claim.Of(cell) is { IsBroken: true });
        return broken switch
        {
            [] => "",
            [var only] => $" {only.Quoted()} broke its claim of {Claimed(only)}{Where(only)}.",
            _ => $" Claims were broken in {broken.Count:N0} cases: "
                + $"{Names.Listed(broken.ConvertAll(Case), MostBrokenNamed)}.",
        };

        string Case(CellResult cell) => $"{cell.Quoted()}{Where(cell)} ({Claimed(cell)})";

        string Where(CellResult cell) => namesEnvironments ? $" on {Say.Quoted(cell.Info.Environment.Label)}" : "";

        static string Claimed(CellResult cell) => $"δ = {Say.Number(Claim.Of(cell)!.Delta)}"
            + (cell.Info.ClaimedNotion is { } rule ? $" for {Say.Quoted(rule.Name())}" : "");
    }
}
