using FairBandits.Paper.Judging;

namespace FairBandits.Paper.Claims;

internal sealed class FairnessGivesKwik : Claim
{
    private const double Delta = 0.05, MostLateAbstention = 0.01;

    public override string Title => "FairToKWIK is ε-accurate and its abstentions die out";

    public override string Statement => "A fair algorithm with low regret gives a KWIK learner: with probability 1 − δ every prediction is within ε, and “I don't know” is said a bounded number of times. "
        + "Here it learns a noisy linear function of two variables from interval-chaining, a fair linear algorithm.";

    protected override Finding Measure(Lab lab)
    {
        var cells = lab.Run("7-fair-to-kwik", Experiment(lab.IsQuick)).Cells;
        var finest = cells[0];
        string accuracy = finest.Summary.MaxError is { } largest
            ? $"its largest error in {Plural.Count(finest.Summary.Completed, "run")} was {Say.Number(largest)}"
            : "never predicted";
        return new Finding(
            this,
            $"At {Name(finest)} it abstained {Say.Mean(finest.Cost())} times "
            + $"in {Plural.Count(finest.Info.Rounds, "round")}, and {accuracy}.",
            [.. cells.Select(cell => Rules.WithinDelta($"Runs with an error over {Name(cell)}", cell.Summary.InaccurateRuns!, Delta)), .. cells.Select(DiesOut)],
            new Figure("fair to kwik", "Left: abstentions so far. Right: the largest error of any prediction in any run.",
            [
                new(Axis.FromZero("round"), Axis.FromZero("abstentions"), [.. cells.Select((cell, index) => Series.Curve(Name(cell), Ink.Nth(index), cell.Curve(Measures.Abstentions)))]),
                new(Axis.FromZero("ε"), Axis.FromZero("largest error"),
                [
                    .. cells.Select((cell, index) => new Series(null, Ink.Nth(index), Mark.Dots,
                        cell.Summary.MaxError is { } error ? [new(cell.Info.Epsilon!.Value, error)] : [])),
                    new("error = ε", Ink.Grey, Mark.Guide, [new(0, 0), new(cells[^1].Info.Epsilon!.Value, cells[^1].Info.Epsilon!.Value)]),
                ]),
            ]))
        {
            Remark = "A run can show that abstentions have become rare, but not that they have stopped: rare contexts keep turning up. "
                + "The theorem's bound on abstentions needs the algorithm's regret bound with its constants, which the paper does not give, so no number is compared with it.",
        };
    }

    // The top of the last interval less the bottom of the earlier one, so that the rate is overstated if anything.
    private static Check DiesOut(CellResult cell)
    {
        var curve = cell.Curve(Measures.Abstentions);
        var (middle, end) = (curve.Last(point => point.Round <= cell.Info.Rounds / 2), curve[^1]);
        double span = end.Round - middle.Round, most = (end.Upper - middle.Lower) / span ?? 1;
        return new($"Abstentions after round {middle.Round:N0} at {Name(cell)}", $"they are under {Say.Percent(MostLateAbstention)} of those rounds, at the far ends of both intervals",
            $"{Say.Percent((end.Mean - middle.Mean) / span)} (at most {Say.Percent(most)})", most < MostLateAbstention);
    }

    private static string Name(CellResult cell) => $"ε = {cell.Info.Epsilon}";

    private static string Experiment(bool isQuick) => $$"""
        // FairToKWIK under the KWIK protocol: it gets a label only when it abstains.
        {
          "seed": 1, "rounds": {{(isQuick ? 1_000_000 : 3_000_000)}}, "replicates": {{(isQuick ? 4 : 20)}},
          "environments": [{ "type": "linear", "weights": [[0.8, 0.6]] }],
          "learners": [
            { "type": "fair-to-kwik", "algorithm": { "type": "interval-chaining" }, "epsilon": {{(isQuick ? Lab.Sweep([0.35, 0.5]) : Lab.Sweep([0.25, 0.35, 0.5]))}}, "delta": {{Delta}} }
          ]
        }
        """;
}
