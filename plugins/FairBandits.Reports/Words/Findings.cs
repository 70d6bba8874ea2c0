namespace FairBandits.Reports;

/// <summary>The results in a sentence or two.</summary>
internal static class Findings
{
    private const string ByThePaper = "by the paper's rule";
    private const int MostBrokenNamed = 3;

    public static string Overall(IReadOnlyList<EnvironmentCells> environments)
    {
        List<CellResult> finished = [.. environments.SelectMany(environment => environment.Finished)];
        if (environments is [var only])
            return Of(only);
        if (finished.Count == 0)
            return "Every run failed.";

        string opening = $"Over {environments.Count:N0} environments, ";
        string broken = Broken(finished, namesEnvironments: true);
        if (finished.TrueForAll(cell => cell.Info.IsLearner))
        {
            return $"{opening}learners kept both their accuracy and their bound on abstentions, up to δ, in "
                + $"{finished.Count(KeepsPromises):N0} of {Plural.Count(finished.Count, "case")}.{broken}";
        }

        string fair = MostOften(environments, IsFair) is { } winner
            ? $"Among the algorithms that were fair {ByThePaper}, {winner}."
            : $"{NoneFair(finished)} in any of them.";
        return $"{opening}{MostOften(environments, _ => true)}. {fair}{broken}";
    }

    public static string Of(EnvironmentCells environment)
    {
        List<CellResult> finished = [.. environment.Finished];
        if (finished.Count == 0)
            return "Every run failed.";
        List<CellResult> algorithms = finished.FindAll(cell => !cell.Info.IsLearner);
        var notions = environment.Notions;
        return $"In {Plural.Count(environment.Info.Rounds, "round")} of {Say.Quoted(environment.Label)}, "
            + (algorithms.Count > 0 ? OfAlgorithms(algorithms, environment.Goal) : OfLearners(finished))
            + (Notions.Conflict(notions, algorithms) ? $" {NotionFindings.Conflict(notions, algorithms)}" : "")
            + Broken(finished, namesEnvironments: false);
    }

    private static string OfAlgorithms(List<CellResult> cells, Goal goal)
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

    private static string OfLearners(List<CellResult> cells)
    {
        var best = Best(cells.Where(KeepsPromises)) ?? Best(cells)!;
        string times = Say.Mean(best.Cost()) is var count and not "1" ? $"{count} times" : "once";
        string rank = cells.Count > 1 && KeepsPromises(best)
            ? ", the least of the learners that kept their promises"
            : "";
        string accuracy = best.Summary.MaxError is { } error
            ? $"Its largest error was {Say.Number(error)}, against ε = {Say.Number(best.Info.Epsilon!.Value)}."
            : "It never predicted.";
        return $"{best.Quoted()} abstained {times}{rank}, against a bound of "
            + $"{Say.Number(best.Info.Bound!.Value)}. {accuracy}";
    }

    private static string? MostOften(IReadOnlyList<EnvironmentCells> environments, Func<CellResult, bool> isEligible)
    {
        var wins = environments.SelectMany(environment =>
        {
            List<CellResult> cells = [.. environment.Finished.Where(cell => !cell.Info.IsLearner && isEligible(cell))];
            double? least = cells.Min(cell => (double?)environment.Goal.Loss(cell));
            return cells.Where(cell => environment.Goal.Loss(cell) == least);
        });
        if (wins.GroupBy(Names.Quoted).MaxBy(cells => cells.Count()) is not { } winner)
            return null;

        List<Goal> goals = [.. environments.Select(environment => environment.Goal).Distinct()];
        string achieved = goals is [var goal]
            ? goal.Best
            : $"{Goal.Regret.Best}, or where the world reacts to play the {Goal.Reward.Best},";
        int unfair = winner.Count(cell => !cell.Info.IsUnaudited && !IsFair(cell));
        return $"{winner.Key} had the {achieved} in {winner.Count():N0}"
            + (unfair > 0 ? $", and was unfair {ByThePaper} in {unfair:N0} of those" : "") + Estimated(winner.First());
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

    // Without a claim to the paper's rule, an algorithm counts as fair by it only if no run was unfair.
    private static bool IsFair(CellResult cell) => cell.Summary.UnfairRuns?.Value <= (cell.Info.ClaimedDelta ?? 0);

    private static bool KeepsPromises(CellResult cell) =>
        Math.Max(cell.Summary.InaccurateRuns!.Value, cell.Summary.OverBoundRuns!.Value)
            <= (cell.Info.ClaimedDelta ?? 0);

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
