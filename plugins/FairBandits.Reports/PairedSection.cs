namespace FairBandits.Reports;

/// <summary>Shows the paired differences of one environment.</summary>
internal static class PairedSection
{
    public static void AddTo(Page page, EnvironmentCells environment, List<PairedDifference> pairs, int replicates)
    {
        if (pairs.Count == 0)
            return;
        page.Add(FigureOf(environment, pairs, replicates));
        page.Add(new Table(
            $"differences {environment.Label}",
            [$"{environment.Goal.Column} of", "less that of", ">difference", ">95% interval", ">pairs"],
            pairs.ConvertAll(IReadOnlyList<TableCell> (pair) =>
            [
                LabelOf(pair.Worse), LabelOf(pair.Better),
                Say.Mean(pair.Difference), Say.Range(Interval.Of(pair.Difference)), $"{pair.Difference.Count:N0}",
            ])));
    }

    private static Figure FigureOf(EnvironmentCells environment, List<PairedDifference> pairs, int replicates)
    {
        var goal = environment.Goal;
        bool isAgainstOne = pairs.TrueForAll(pair => ReferenceEquals(pair.Better, pairs[0].Better));
        var rows = Axis.OfRows(
            pairs.Select(pair => LabelOf(pair.Worse) + (isAgainstOne ? "" : $" − {LabelOf(pair.Better)}")));
        var dots = pairs.Select((pair, row) =>
            new Series(null, environment.InkOf(pair.Worse), Mark.Dots, [Point.Of(row, pair.Difference).Transposed()]));
        Series zero = new(null, Ink.Grey, Mark.Guide, [new(0, -0.5), new(0, pairs.Count - 0.5)]);
        var axis = Axis.FromZero(
            isAgainstOne ? $"{goal.Column} less that of {LabelOf(pairs[0].Better)}" : $"difference in {goal.Column}");

        string pairing = goal.IsGain
            ? "total reward, paired by replicate: "
                + "a replicate starts the same for every algorithm, then reacts to its play"
            : "final regret, paired by replicate: "
                + "a replicate is the same instance with the same contexts for every algorithm";
        string caption = $"Differences in {pairing}. The 95% intervals are not adjusted for the number of comparisons.";
        if (environment.Shown.Count > PairedDifferences.MostForAllPairs)
            caption += $" Each algorithm is compared with the one of {goal.Best}.";
        if (replicates > PairedDifferences.MostReplicates)
            caption += $" Only the first {PairedDifferences.MostReplicates:N0} replicates are paired.";
        return environment.Figure("differences", caption, [new(axis, rows, [.. dots, zero])]);
    }

    private static string LabelOf(CellResult cell) => cell.Info.Subject.Label;
}
