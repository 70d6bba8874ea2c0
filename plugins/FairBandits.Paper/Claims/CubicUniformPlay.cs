using FairBandits.Paper.Judging;

namespace FairBandits.Paper.Claims;

internal sealed class CubicUniformPlay : Claim
{
    public override string Title => "Fair play stays uniform for about k³ rounds; UCB1 learns in about k";

    public override string Statement => "On the lower-bound instance, any fair algorithm must, with constant probability, play uniformly for Ω(k³ ln(1/δ)) rounds, while an unfair one has low regret after about k, up to logarithms. "
        + "Measured here: the rounds before FairBandits first favours an arm, and the round from which UCB1's regret stays within half that of uniform play.";

    protected override Finding Measure(Lab lab)
    {
        int[] armCounts = lab.IsQuick ? [5, 7, 10, 14, 20] : [5, 7, 10, 14, 20, 28, 40, 80, 160, 320];
        // With more arms, the logarithm in UCB1's bonus bends its slope less.
        int[] ucbArmCounts = lab.IsQuick ? [5, 10, 20, 40, 80] : [5, 10, 20, 40, 80, 160];
        var (fair, unfair) = (lab.Run("4-uniform-play", FairExperiment(armCounts, lab.IsQuick)), lab.Run("4-ucb1", UnfairExperiment(ucbArmCounts, lab.IsQuick)));
        var uniform = new Trend(fair.Cells.Select(cell => ((double)cell.Info.Arms,
            Median.Of(fair.Column(cell, Measures.UniformRounds).Select(rounds => rounds < cell.Info.Rounds ? rounds.Value : double.PositiveInfinity)))));
        var lowRegret = new Trend(unfair.Cells.Select(cell => ((double)cell.Info.Arms, unfair.MedianWait(cell, "low-regret-round"))));

        int mostShared = armCounts.Intersect(ucbArmCounts).Max();
        var beyondUcb = armCounts.Where(arms => arms > ucbArmCounts[^1]);
        double[] ticks = [.. ucbArmCounts.Union(beyondUcb).Select(arms => (double)arms)];
        var finding = new Finding(
            this,
            $"FairBandits' uniform play has a log-log slope of {Say.Slope(uniform.Fit)} for k = {armCounts[0]} to {armCounts[^1]}; "
                + $"UCB1's time to low regret has {Say.Slope(lowRegret.Fit)} for k = {ucbArmCounts[0]} to {ucbArmCounts[^1]}. "
                + $"At k = {mostShared} they take {uniform.At(mostShared)} and {lowRegret.At(mostShared)} rounds.",
            [Rules.SlopeNear("FairBandits' median uniform rounds against k", uniform.Fit, 3), Rules.SlopeNear("UCB1's median time to low regret against k", lowRegret.Fit, 1)],
            new Figure("uniform play", "Medians over runs on the lower-bound instance, with their intervals. Dotted lines are least-squares fits to the logarithms.",
            [
                new(Axis.Log("arms, k") with { Ticks = ticks }, Axis.Log("rounds"),
                    [.. uniform.Draw("FairBandits: rounds of uniform play", Ink.Nth(0)), .. lowRegret.Draw("UCB1: rounds to low regret", Ink.Nth(1))]),
            ]));
        return uniform.Fit is not { } fit ? finding : finding with
        {
            Remark = $"If the fit goes on, FairBandits is uniform for about {fit.At(100):0.#e0} rounds at k = 100, and for {fit.At(1000):0.#e0} at k = 1,000. "
                + "UCB1's bonus grows with ln t, which lifts its slope above 1, most of all for few arms.",
        };
    }

    private static string Instances(int[] armCounts, Func<int, long> rounds) =>
        Lab.Lines(armCounts.Select(arms => $$"""{ "type": "lower-bound", "arms": {{arms}}, "rounds": {{rounds(arms)}}, "label": "{{arms}} arms" }"""));

    private static string FairExperiment(int[] armCounts, bool isQuick) => $$"""
        // How long does FairBandits play uniformly? Each horizon is 200k³: a median needs only most runs to have ended their wait.
        {
          "seed": 1, "replicates": {{(isQuick ? 41 : 101)}}, "leap": {{(isQuick ? "false" : "true")}},
          "environments": {{Instances(armCounts, arms => 200L * arms * arms * arms)}},
          "algorithms": [{ "type": "fair-bandits", "delta": 0.05 }]
        }
        """;

    private static string UnfairExperiment(int[] armCounts, bool isQuick) => $$"""
        // How soon does UCB1 have low regret on the same instances?
        {
          "seed": 1, "replicates": {{(isQuick ? 61 : 201)}},
          "environments": {{Instances(armCounts, arms => 1500L * arms)}},
          "algorithms": [{ "type": "ucb1" }],
          "metrics": [{ "type": "low-regret-round" }]
        }
        """;
}
