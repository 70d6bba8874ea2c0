using FairBandits.Paper.Judging;

namespace FairBandits.Paper.Claims;

internal sealed class IntervalsOverTime : Claim
{
    private const int Arms = 10, Rounds = 1_000_000, FirstRoundShown = 10_000;

    public override string Title => "FairBandits drops arms from the worst up, as their intervals part";

    public override string Statement => "The paper's figure follows one run of FairBandits on the lower-bound instance with k = 10, and ends each arm's confidence interval where the arm leaves the active set. "
        + "This is such a run. Its checks are exact; a correct FairBandits may break the first two in at most δ = 5% of runs.";

    protected override Finding Measure(Lab lab)
    {
        var cell = lab.Run("1-intervals", Experiment).Cells.Single();
        double? misses = cell.Mean("interval-misses")?.Mean;
        Trace[] traces = [.. Enumerable.Range(1, Arms).Select(arm => new Trace(arm, Final(arm, "mean") ?? double.NaN, Final(arm, "round") ?? 0))];
        double best = traces.Max(trace => trace.Mean);
        int misordered = traces.Sum(early => traces.Count(late => early.LastRound < late.LastRound && !(early.Mean < late.Mean)));
        int worse = traces.Count(trace => trace.Mean != best), lingering = traces.Count(trace => trace.Mean != best && trace.LastRound == Rounds);
        double[] exits = [.. traces.Select(trace => trace.LastRound).Where(round => round < Rounds)];

        string summary = exits.Length == 0 ? $"No arm dropped out in {Rounds:N0} rounds."
            : $"{exits.Length} of {Arms} arms dropped out, the first after round {exits.Min():N0} and the last after round {exits.Max():N0}.";
        Check[] checks =
        [
            new(
                "Intervals cover the means",
                "no round has a miss",
                misses is null ? "it shows no intervals" : $"{Plural.Count((long)misses, "round")} with a miss",
                misses == 0),
            new(
                "Worse arms leave first",
                "no arm leaves before one that is no better",
                $"{Plural.Count(misordered, "pair")} out of order",
                misordered == 0),
            new("Only the best remain", $"every worse arm has left by round {Rounds:N0}", $"{worse - lingering} of {worse} left", lingering == 0),
        ];
        return new Finding(this, summary, checks, Draw(cell, traces))
        {
            Remark = "The seed was chosen for a figure with several exits. With others, a wide gap under the best arm can drop all the rest at once.",
        };

        double? Final(int arm, string quantity) => cell.Mean(Column(arm, quantity))?.Mean;
    }

    private static Figure Draw(CellResult cell, Trace[] traces) => new(
        "intervals", "The two ends of each arm's confidence interval in one run, until the arm drops out. There a bar shows its last interval, with a dot at its true mean, which the legend gives too.",
        [new(Axis.Log("round") with { Covers = [FirstRoundShown, Rounds] }, new Axis("confidence interval"), [.. traces.SelectMany(trace => Draw(cell, trace))])]);

    private static IEnumerable<Series> Draw(CellResult cell, Trace trace)
    {
        var ink = Ink.Ranked((trace.Arm - 1.0) / (Arms - 1));
        Point[] lower = End("lower"), upper = End("upper");
        yield return new Series($"arm {trace.Arm}: {(trace.LastRound == 0 ? "never played" : $"{trace.Mean:0.000}")}", ink, Mark.Line, upper);
        yield return new Series(null, ink, Mark.Line, lower);
        if (trace.LastRound < Rounds)
            yield return new Series(null, ink, Mark.Dots, [new(trace.LastRound, trace.Mean) { YRange = (lower, upper) is ([.., var bottom], [.., var top]) ? new(bottom.Y, top.Y) : null }]);

        // The metric keeps its last value, so checkpoints after the exit all fall on the exit itself.
        Point[] End(string quantity) =>
            [.. cell.Curve(Column(trace.Arm, quantity)).Where(point => point.Round >= FirstRoundShown).Select(point => new Point(Math.Min(point.Round, trace.LastRound), point.Mean)).Distinct()];
    }

    private static string Column(int arm, string quantity) => $"arm-trace (arm={arm}, quantity={quantity})";

    private static string Experiment => $$"""
        // One run of FairBandits, with every arm's confidence interval.
        {
          "seed": 7, "rounds": {{Rounds}}, "replicates": 1, "checkpoints": 40,
          "environments": [{ "type": "lower-bound", "arms": {{Arms}} }],
          "algorithms": [{ "type": "fair-bandits", "delta": 0.05 }],
          "metrics": [
            { "type": "interval-misses" },
            { "type": "arm-trace", "arm": {{Lab.Sweep(Enumerable.Range(1, Arms))}}, "quantity": { "sweep": ["lower", "upper", "mean", "round"] } }
          ]
        }
        """;

    private sealed record Trace(int Arm, double Mean, double LastRound);
}
