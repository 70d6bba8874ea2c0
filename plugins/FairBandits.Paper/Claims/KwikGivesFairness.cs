using FairBandits.Paper.Judging;

namespace FairBandits.Paper.Claims;

internal sealed class KwikGivesFairness : Claim
{
    // The theorem needs δ ≤ 1/√T, and no horizon here reaches 10⁸.
    private const double Delta = 1e-4;
    private const string Known = "known horizon", Unknown = "unknown horizon";
    private const string FixedMeans = "\"type\": \"stochastic\", \"means\": [0.9, 0.5, 0.1]";
    private const string Linear = "\"type\": \"linear\", \"weights\": [[0.8, 0.6], [0.6, 0.8]]";

    private static readonly string[] Variants = [Known, Unknown];

    private static readonly Setting[] Quick = [new("coin", "Three fixed means", FixedMeans, 14, 19, 8), new("ellipsoid", "Linear, k = d = 2", Linear, 16, 20, 4)];

    private static readonly Setting[] Full =
    [
        Quick[0] with { LastPower = 22, Replicates = 100 }, Quick[1] with { LastPower = 23, Replicates = 10 }, Quick[1] with { Learner = "strehl-littman", FirstPower = 21, LastPower = 25 },
    ];

    public override string Title => "KWIKToFair is fair and its regret is sublinear";

    public override string Statement => "A KWIK learner gives a δ-fair algorithm whose regret grows more slowly than T, also for linear payoffs, and also when doubling epochs stand in for an unknown horizon. "
        + "Each horizon is run on its own, with the paper's ε* and δ*.";

    protected override Finding Measure(Lab lab)
    {
        var settings = lab.IsQuick ? Quick : Full;
        Line[][] lines = [.. settings.Select(setting => LinesOf(setting, lab.Run($"6-kwik-to-fair-{setting.Learner}", Experiment(setting))))];
        List<Share> unfair = [.. lines.SelectMany(pair => pair).SelectMany(line => line.Cells).Select(cell => cell.Summary.UnfairRuns!)];

        return new Finding(
            this,
            $"{unfair.Sum(share => share.Count):N0} of {Plural.Count(unfair.Sum(share => share.Total), "run")} were unfair. "
                + "Regret's log-log slopes against T, with known and unknown horizon: "
                + $"{string.Join("; ", lines.Select(pair => $"{Say.List(pair.Select(line => Say.Slope(line.Fit)))} over {pair[0].Learner}"))}.",
            [
                .. lines.Select(pair => Rules.WithinDelta($"Unfair runs over {pair[0].Learner}", pair.SelectMany(line => line.Cells).Select(cell => cell.Summary.UnfairRuns!), Delta)),
                .. lines.SelectMany(pair => pair).Select(line => Rules.Sublinear($"Regret against T over {line.Learner}, {line.Variant}", line.Fit)),
            ],
            new Figure("kwik to fair", "KWIKToFair's final regret against the horizon. A line that is flatter than the dotted one is sublinear.", [.. settings.Zip(lines, PanelOf)]))
        {
            Remark = $"With a known horizon, ε* fell {Say.List(lines.Select(pair => $"from {pair[0].Cells[0].EpsilonStar()} to {pair[0].Cells[^1].EpsilonStar()} over {pair[0].Learner}"))}. "
                + "The paper's linear corollary names the learner of Strehl and Littman, which needs millions of rounds even on this problem"
                + (lab.IsQuick ? "; only the full study runs it." : ", so its horizons start at two million."),
        };
    }

    private static Line[] LinesOf(Setting setting, Results results) => [.. Variants.Select(variant => new Line(setting.Learner, variant, results.Of(variant)))];

    private static Panel PanelOf(Setting setting, Line[] lines)
    {
        var (first, last) = (lines[^1].Cells[0], lines[^1].Cells[^1]);
        Series linear = new("slope 1", Ink.Grey, Mark.Guide, [new(first.Info.Rounds, first.Cost().Mean), new(last.Info.Rounds, first.Cost().Mean * last.Info.Rounds / first.Info.Rounds)]);
        return new(Axis.Log("horizon, T"), Axis.Log("regret"),
            [.. lines.Select((line, index) => new Series(line.Variant, Ink.Nth(3 + index), Mark.JoinedDots, [.. line.Cells.Select(cell => Point.Of(cell.Info.Rounds, cell.Cost()))])), linear])
        {
            Title = $"{setting.Problem}: {setting.Learner}",
        };
    }

    private static string Experiment(Setting setting) => $$"""
        // KWIKToFair over the {{setting.Learner}} learner. Each horizon is 2ⁿ − 2, where a doubling epoch ends.
        {
          "seed": 1, "replicates": {{setting.Replicates}},
          "environments": [
            { {{setting.Environment}}, "rounds": {{Lab.Sweep(setting.Horizons)}} }
          ],
          "algorithms": [
            { "type": "kwik-to-fair", "learner": { "type": "{{setting.Learner}}" }, "delta": {{Delta}}, "label": "{{Known}}" },
            { "type": "kwik-to-fair", "learner": { "type": "{{setting.Learner}}" }, "delta": {{Delta}}, "doubling": true, "label": "{{Unknown}}" }
          ]
        }
        """;

    private sealed record Setting(string Learner, string Problem, string Environment, int FirstPower, int LastPower, int Replicates)
    {
        public IEnumerable<long> Horizons => Enumerable.Range(FirstPower, LastPower - FirstPower + 1).Select(power => (1L << power) - 2);
    }

    private sealed record Line(string Learner, string Variant, List<CellResult> Cells)
    {
        public PowerLaw? Fit => PowerLaw.Fit([.. Cells.Select(cell => ((double)cell.Info.Rounds, cell.Cost()))]);
    }
}
