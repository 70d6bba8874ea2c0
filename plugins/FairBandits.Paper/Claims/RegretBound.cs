using FairBandits.Paper.Judging;

namespace FairBandits.Paper.Claims;

internal sealed class RegretBound : Claim
{
    // The theorem needs δ < 1/√T, and no horizon here reaches 10⁸.
    private const double Delta = 1e-4;

    private static readonly int[] ArmCounts = [5, 10];
    private static readonly decimal[] Spreads = [0.8m, 0.4m, 0.2m, 0.1m, 0.05m];

    public override string Title => "FairBandits' regret is within √(k³T ln(Tk/δ))";

    public override string Statement => "For δ < 1/√T, FairBandits' regret is O(√(k³T ln(Tk/δ))) on every instance. The paper states no constant; the checks take 1. "
        + "Any one instance is learned in the end, so the bound is set against a family: evenly spaced means, ever closer together, each of which is the hardest at some horizon.";

    protected override Finding Measure(Lab lab)
    {
        var cells = lab.Run("3-regret", Experiment(lab.IsQuick)).Cells;
        long rounds = cells[0].Info.Rounds;
        var peaks = ArmCounts.Select(arms => Peak(cells, arms)).ToList();
        return new Finding(
            this,
            $"Over {Plural.Count(rounds, "round")}, mean regret reached at most "
                + $"{Say.List(peaks.Select(peak => $"{peak.Mean:0.00} of the bound for k = {peak.Arms}"))}.",
            [.. peaks.Select(peak => new Check(
                $"Regret over the bound, k = {peak.Arms}", "its interval is wholly below 1 at every checkpoint of every instance", $"at most {peak.Upper:0.000}, in round {peak.Round:N0}", peak.Upper < 1))],
            new Figure("regret bound", "FairBandits' regret on evenly spaced means about ½, for five distances from the worst mean to the best.", [.. ArmCounts.Select(arms => PanelOf(cells, arms))]))
        {
            Remark = "The bound is not empty at this horizon: on the widest instance, uniform play would end at "
                + $"{Say.List(ArmCounts.Select(arms => $"{rounds * (double)Spreads[0] / 2 / Bound(arms, rounds):0.0} times the bound for k = {arms}"))}.",
        };
    }

    private static double Bound(int arms, double rounds) => Math.Sqrt(Math.Pow(arms, 3) * rounds * Math.Log(rounds * arms / Delta));

    private static (int Arms, long Round, double Mean, double Upper) Peak(IEnumerable<CellResult> cells, int arms) => cells
        .Where(cell => cell.Info.Arms == arms).SelectMany(cell => cell.Curve(Measures.Regret))
        .Select(point => (arms, point.Round, point.Mean / Bound(arms, point.Round), Upper: (point.Upper ?? double.PositiveInfinity) / Bound(arms, point.Round)))
        .MaxBy(peak => peak.Upper);

    private static Panel PanelOf(IEnumerable<CellResult> cells, int arms)
    {
        List<CurvePoint>[] curves = [.. cells.Where(cell => cell.Info.Arms == arms).Select(cell => cell.Curve(Measures.Regret).Where(point => point.Round >= 100).ToList())];
        Series bound = new("√(k³T ln(Tk/δ))", Ink.Grey, Mark.Guide, [.. curves[0].Select(point => new Point(point.Round, Bound(arms, point.Round)))]);
        return new(Axis.Log("rounds, T"), Axis.Log("regret"), [.. curves.Select((curve, index) => Series.Curve($"spread {Spreads[index]}", Ink.Ranked(index / (Spreads.Length - 1.0)) with { Marker = index }, curve)), bound])
        {
            Title = $"k = {arms}",
        };
    }

    private static string Instance(int arms, decimal spread)
    {
        var means = Enumerable.Range(0, arms).Select(arm => $"{0.5m - spread / 2 + spread * arm / (arms - 1):0.#####}");
        return $$"""{ "type": "stochastic", "means": [{{string.Join(", ", means)}}], "label": "{{arms}} arms, spread {{spread}}" }""";
    }

    private static string Experiment(bool isQuick) => $$"""
        // FairBandits on evenly spaced means: the closer they are, the longer they stay chained.
        {
          "seed": 1, "rounds": {{(isQuick ? 1_000_000 : 20_000_000)}}, "replicates": {{(isQuick ? 8 : 20)}},
          "environments": {{Lab.Lines(ArmCounts.SelectMany(arms => Spreads.Select(spread => Instance(arms, spread))))}},
          "algorithms": [{ "type": "fair-bandits", "delta": {{Delta}} }]
        }
        """;
}
