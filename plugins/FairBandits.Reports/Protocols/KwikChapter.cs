namespace FairBandits.Reports;

/// <summary>Learners alone.</summary>
internal sealed class KwikChapter : Chapter
{
    public override string Subject => "learner";

    public override string FilePrefix => "learners ";

    public override Goal GoalOf(CellInfo info) => new(Measures.Abstentions, IsGain: false);

    public override string Finding(EnvironmentCells environment)
    {
        List<CellResult> cells = [.. environment.Finished];
        var best = cells.MinBy(cell => (!KeepsPromises(cell), cell.Cost().Mean))!;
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

    public override string Finding(IReadOnlyList<EnvironmentCells> environments)
    {
        List<CellResult> cells = [.. environments.SelectMany(environment => environment.Finished)];
        return "learners kept both their accuracy and their bound on abstentions, up to δ, in "
            + $"{cells.Count(KeepsPromises):N0} of {Plural.Count(cells.Count, "case")}.";
    }

    public override void Tabulate(HtmlReport report, EnvironmentCells environment, IReadOnlyList<CellResult> cells) =>
        report.Page.Add(new OutcomeTables(environment, cells).OfLearners());

    public override void Illustrate(HtmlReport report, EnvironmentCells environment) =>
        report.Add(new EnvironmentFigures(environment).Abstentions());

    private static bool KeepsPromises(CellResult cell) =>
        Math.Max(cell.Summary.InaccurateRuns!.Value, cell.Summary.OverBoundRuns!.Value)
            <= (cell.Info.ClaimedDelta ?? 0);
}
