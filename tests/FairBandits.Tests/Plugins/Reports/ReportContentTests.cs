using FairBandits.Figures;
using FairBandits.Reports;
using FairBandits.Tests.Plugins.Figures;
using static FairBandits.Tests.Plugins.Reports.Reported;

namespace FairBandits.Tests.Plugins.Reports;

public class ReportContentTests
{
    private const string Coin = """
        { "rounds": 1000, "replicates": 2, "environments": [{ "type": "stochastic", "means": [1, 0] }],
          "learners": [{ "type": "coin", "epsilon": 0.1, "delta": 0.05 }] }
        """;

    [Fact]
    public void The_finding_names_the_cheapest_algorithm_and_the_cheapest_fair_one_and_says_fair_in_what_sense() =>
        Assert.Matches(
        "^In 1,000 rounds of “two”, “ucb1” had the lowest mean regret, .*, and was unfair by the paper's "
            + "rule in 3 of 3 runs. "
            + "The best fair algorithm by the paper's rule, “uniform”, had 500, .* unfair in 0 of 3 runs.$",
        Findings.Of(Sim.Run(Sim.Experiment(TwoArms, "\"uniform\", \"ucb1\"", 1000, 3)).Environment()));

    [Theory]
    [InlineData("0.05", "“false-promiser” broke its claim of δ = 0.05.")]
    [InlineData(
        """{ "sweep": [0.01, 0.02, 0.03, 0.04, 0.05, 0.06] }""",
        "Claims were broken in 6 cases: “false-promiser (delta=0.01)” (δ = 0.01), “false-promiser (delta=0.02)” (δ = "
            + "0.02) and 4 others.")]
    public void The_finding_counts_the_broken_claims(string delta, string expected)
    {
        var results = Sim.Run(Sim.Experiment(
            TwoArms,
            $$"""{ "type": "false-promiser", "delta": {{delta}} }""",
            10,
            5));
        Assert.EndsWith(expected, Findings.Of(results.Environment()));
    }

    [Fact]
    public void A_sweep_of_uniform_play_over_the_horizon_has_slope_one()
    {
        const string swept = """{ "type": "stochastic", "means": [1, 0], "rounds": { "sweep": [10, 100, 1000] } }""";
        Assert.Matches(
            @"log-log slope of regret against rounds.*\nuniform\|1.000\|",
            Sim.Run(Sim.Experiment(swept, "\"uniform\"", 10, 2)).Text());
    }

    [Fact]
    public void Failed_runs_are_announced_and_an_algorithm_without_a_finished_run_is_left_out_of_the_figures()
    {
        const string more = """ "notions": ["merit", "exposure"], "metrics": ["arm-reward"] """;
        var results = Sim.Run(Sim.Experiment(TwoArms, "\"never-decides\", \"uniform\"", 10, 3, more));
        Assert.Equal(["uniform"], results.Figure("regret").Legend.Select(series => series.Label));
        Assert.All(results.Figures(), figure => Assert.Contains("Left out: 3 failed runs.", figure.Notes));
        Assert.Contains(
            "“never-decides” on “two”: 3 of 3 runs failed",
            Sim.Run(Sim.Experiment(TwoArms, "\"never-decides\"", 10, 3, more)).Text());
    }

    [Fact]
    public void A_tie_over_several_environments_has_no_winner()
    {
        const string swept = """{ "type": "stochastic", "means": [1, 0], "rounds": { "sweep": [10, 20] } }""";
        const string twins = """{ "type": "uniform", "label": "one" }, { "type": "uniform", "label": "other" }""";
        Assert.Contains(
            "“one” and “other” each had the lowest mean regret in 2", Sim.Run(Sim.Experiment(swept, twins, 10)).Text());
    }

    [Fact]
    public void An_algorithm_without_an_audit_is_called_neither_fair_nor_unfair()
    {
        const string swept = """{ "type": "stochastic", "means": [1, 0], "rounds": { "sweep": [10, 20] } }""";
        var alone = Sim.Run(Sim.Experiment(swept, "\"takes-turns\"", 10));
        Assert.Contains(
            "“takes-turns” had the lowest mean regret in 2. No audited algorithm was fair by the paper's rule",
            alone.Text());
        Assert.Contains("takes-turns|5|5|not audited|–|", alone.Text());
        Assert.DoesNotContain(
            alone.Figures().SelectMany(figure => figure.Panels),
            panel => $"{panel.X.Label} {panel.Y.Label}".Contains("unfair"));

        var tradeoff = Sim.Run(Sim.Experiment(TwoArms, "\"takes-turns\", \"uniform\"", 10)).Figure("tradeoff");
        Assert.Equal(["uniform"], tradeoff.Legend.Select(series => series.Label));
        Assert.StartsWith("Not audited", tradeoff.Notes.Single());
    }

    [Fact]
    public void The_tables_show_reward_metrics_and_each_arms_values()
    {
        const string sure = """{ "type": "stochastic", "means": [1, 1] }""";
        const string metrics = """ "metrics": ["best-arm-share", "arm-reward"] """;
        string text = Sim.Run(Sim.Experiment(sure, "\"ucb1\"", 2, 1, metrics)).Text();
        Assert.Contains("2 arms, 2 rounds, 1 replicate.", text);
        Assert.Matches(@"algorithm\|regret\|reward\|.*\nucb1\|0\|2\|", text);
        Assert.Contains("algorithm|best-arm-share|\nucb1|1|", text);
        Assert.Contains("each arm's arm-reward|arm 1|arm 2|\nucb1|1|1|", text);
    }

    // Arm 2 never pays, and arm 1 pays for each pull.
    [Theory]
    [InlineData("\"uniform\"", "uniform")]
    [InlineData("\"uniform\", \"ucb1\", \"kl-ucb\"", "arm 1", "arm 2")]
    public void Arms_or_algorithms_whichever_are_fewer_get_the_panels_of_the_arms_values(
        string algorithms, params string[] titles)
    {
        var results = Sim.Run(Sim.Experiment(TwoArms, algorithms, 100, 2, """ "metrics": ["arm-reward"] """));
        var panels = results.Figure("arm values").Panels;
        Assert.Equal(titles, panels.Select(panel => panel.Title));
        Assert.Equal(results.Cell("uniform").Summary.Means["reward"].Mean, panels[0].Series[0].Points[^1].Y);
        Assert.Equal(0, panels[^1].Series[^1].Points[^1].Y);
    }

    // ⌈ln(2/.05)/(2·.1²)⌉ = 185.
    [Fact]
    public void A_learners_abstentions_are_drawn_against_its_bound()
    {
        var figure = Sim.Run(Coin).Figure("abstentions");
        Assert.Equal([("coin", 185), ("bound: 185", 185)], figure.Legend.Select(series => (series.Label, series.Points[^1].Y)));
        Layout.AssertLegible(figure);
    }

    [Fact]
    public void A_learner_that_never_predicted_has_no_error_and_a_withdrawn_claim_no_delta()
    {
        string text = Sim.Run(Coin.Replace("1000", "1")).WithInfo(info => info with { ClaimedDelta = null }).Text();
        Assert.Contains(
            "In 1 round of “stochastic”, “coin” abstained once, against a bound of 185. It never predicted.", text);
        Assert.Contains("coin|1|185|0%|–|0.1|0%|none|", text);
    }
}

[Component("never-decides", "A fixture whose every run fails.")]
public sealed record NeverDecidesOptions : AlgorithmOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => throw new InvalidOperationException("As intended.");
}

[Component("false-promiser", "Claims a δ, and plays one arm after the other.")]
public sealed record FalsePromiserOptions : FairAlgorithmOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State();

    private sealed class State : IAlgorithm
    {
        private int next;

        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetArm(next);

        public void Learn(Contexts contexts, int arm, double reward) => next = (arm + 1) % contexts.Arms;
    }
}
