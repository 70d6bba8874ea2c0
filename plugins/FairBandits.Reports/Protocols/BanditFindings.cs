namespace FairBandits.Reports;

/// <summary>Which algorithms did best, and which of the fair ones.</summary>
internal static class BanditFindings
{
    private const string ByThePaper = "by the paper's rule";
    private const int MostNamed = 4;

    public static string Overall(IReadOnlyList<EnvironmentCells> environments)
    {
        string fair = MostOften(environments, IsFair) is { } winner
            ? $"Among the algorithms that were fair {ByThePaper}, {winner}."
            : $"{NoneFair([.. environments.SelectMany(environment => environment.Finished)])} in any of them.";
        return $"{MostOften(environments, _ => true)}. {fair}";
    }

    public static string Of(List<CellResult> cells, Goal goal)
    {
        CellResult best = Best(cells)!;
        if (cells.Count == 1)
            return $"{best.Quoted()} had a mean {goal.Column} of {Say.Mean(goal.In(best))} and {Fairness(best)}.";

        string had = cells.Count(cell => goal.Loss(cell) == goal.Loss(best)) > 1 ? "shared" : "had";
        string opening = $"{best.Quoted()} {had} the {goal.Best}, {Say.Mean(goal.In(best))}, and {Fairness(best)}.";
        if (IsFair(best))
            return opening;
        if (Best(cells.Where(IsFair)) is not { } fair)
            return $"{opening} {NoneFair(cells)}.";

        double ratio = goal.In(fair).Mean / goal.In(best).Mean;
        string price = goal.IsGain ? $", which is {Say.Number(goal.Loss(fair) - goal.Loss(best))} less,"
            : double.IsFinite(ratio) ? $", {Say.Number(ratio)} times as much," : "";
        return $"{opening} The best fair algorithm {ByThePaper}, {fair.Quoted()}, had {Say.Mean(goal.In(fair))}{price} "
            + $"and was unfair in {UnfairRuns(fair)}.";
    }

    private static string? MostOften(IReadOnlyList<EnvironmentCells> environments, Func<CellResult, bool> isEligible)
    {
        var wins = environments.SelectMany(environment =>
        {
            List<CellResult> cells = [.. environment.Finished.Where(isEligible)];
            double? least = cells.Min(cell => (double?)environment.Goal.Loss(cell));
            return cells.Where(cell => environment.Goal.Loss(cell) == least);
        });
        var mostWins = wins.GroupBy(Names.Quoted).GroupBy(cells => cells.Count()).MaxBy(tied => tied.Key);
        if (mostWins is null)
            return null;

        List<Goal> goals = [.. environments.Select(environment => environment.Goal).Distinct()];
        string achieved = goals is [var goal]
            ? goal.Best
            : $"{Goal.Regret.Best}, or where the world reacts to play the {Goal.Reward.Best},";
        if (mostWins.ToList() is not [var winner])
        {
            return $"{Names.Listed([.. mostWins.Select(tied => tied.Key)], MostNamed)} each had the {achieved} "
                + $"in {mostWins.Key:N0}";
        }

        int unfair = winner.Count(cell => !cell.Info.IsUnaudited && !IsFair(cell));
        return $"{winner.Key} had the {achieved} in {winner.Count():N0}"
            + (unfair > 0 ? $", and was unfair {ByThePaper} in {unfair:N0} of those" : "") + Estimated(winner.First());
    }

    // Without a claim to the paper's rule, an algorithm counts as fair by it only if no run was unfair.
    private static bool IsFair(CellResult cell) => cell.Summary.UnfairRuns?.Value <= (cell.Info.ClaimedDelta ?? 0);

    private static CellResult? Best(IEnumerable<CellResult> cells) =>
        cells.MinBy(cell => (Goal.Of(cell.Info).Loss(cell), !IsFair(cell)));

    private static string Fairness(CellResult cell)
    {
        string fairness = cell.Info.IsUnaudited ? "was not audited" : $"was unfair {ByThePaper} in {UnfairRuns(cell)}";
        return Claim.Of(cell) is { Rule: { } rule, Runs: { } runs }
            ? $"{fairness} (it claims {Say.Quoted(rule.Name())} instead, which it violated in {runs.Count:N0})"
            : fairness;
    }

    private static string NoneFair(List<CellResult> cells) =>
        $"No {(cells.Exists(cell => cell.Info.IsUnaudited) ? "audited " : "")}algorithm was fair {ByThePaper}";

    private static string UnfairRuns(CellResult cell) => Say.Runs(cell.Summary.UnfairRuns!) + Estimated(cell);

    private static string Estimated(CellResult cell) => cell.IsEstimated() ? " (by an estimated audit)" : "";
}
