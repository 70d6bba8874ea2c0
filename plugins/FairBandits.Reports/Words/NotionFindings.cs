namespace FairBandits.Reports;

/// <summary>Says who did best by each notion, and at what price.</summary>
internal static class NotionFindings
{
    private const int MostNamed = 3;

    public static string Conflict(List<NotionInfo> notions, List<CellResult> algorithms)
    {
        bool areAllJudged = algorithms.TrueForAll(cell => notions.TrueForAll(notion => cell.Under(notion) is not null));
        return $"The notions of fairness conflict: no algorithm {(areAllJudged ? "" : "with a value for each ")}"
            + $"did best by {(notions.Count == 2 ? "both" : $"all {notions.Count}")}.";
    }

    /// <summary>Null if the notion judged fewer than two of the algorithms.</summary>
    public static string? Of(NotionInfo notion, List<CellResult> algorithms, Goal goal)
    {
        List<CellResult> judged = algorithms.FindAll(cell => cell.Under(notion) is not null);
        if (judged.Count < 2)
            return null;

        string name = Say.Quoted(notion.Name());
        if (judged.Where(cell => Keeps(cell, notion)).MinBy(goal.Loss) is { } fair)
        {
            return $"The best fair algorithm by {name} was {fair.Quoted()}, with a mean {goal.Column} of "
                + $"{Say.Mean(goal.In(fair))} "
                + $"and a violation in {Say.Runs(fair.Under(notion)!.ViolatedRuns!)}.";
        }

        var leaders = notion.Leaders(judged);
        string opening = notion.IsRule ? $"No algorithm was fair by {name}. The nearest" : $"The fairest by {name}";
        string amount = $"with an amount of {Say.Mean(leaders[0].Under(notion)!.Amount)}";
        return leaders is [var only]
            ? $"{opening} was {only.Quoted()}, {amount} and a mean {goal.Column} of {Say.Mean(goal.In(only))}."
            : $"{opening} were {Names.Some(leaders.Select(cell => cell.Info.Subject.Label), MostNamed)}, {amount}.";
    }

    private static bool Keeps(CellResult cell, NotionInfo rule) =>
        cell.Under(rule)!.ViolatedRuns?.Value <= (cell.Own(rule)!.ClaimedDelta ?? 0);
}
