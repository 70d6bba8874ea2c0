using FairBandits.Reports;
using static FairBandits.Tests.Plugins.Reports.Reported;

namespace FairBandits.Tests.Plugins.Reports;

public class NotionReportTests
{
    private const string ThreeArms = """{ "type": "stochastic", "means": [0.2, 0.5, 0.8] }""";
    private const string Quota = """{ "type": "with-quota", "algorithm": "ucb1", "shares": [0.2, 0.2, 0.2] }""";

    private static readonly Results Compared = Sim.Run(Sim.Experiment(
        ThreeArms,
        "\"uniform\", \"calibrated-thompson\", \"thompson\"",
        1000,
        20,
        """ "notions": ["merit", "calibration"] """));

    // Uniform play loses .3 a round, keeps merit, and is .24 a round short of calibration.
    [Fact]
    public void The_table_sets_each_algorithm_against_each_notion_beside_its_regret()
    {
        string text = Compared.Text();
        Assert.Contains("algorithm|regret|merit|calibration|\nuniform|300|**0**|240|", text);
        Assert.Contains("algorithm|regret|runs violating merit|\nuniform|300|0%|", text);
        Assert.Contains(
            "The best fair algorithm by “merit” was “uniform”, "
            + "with a mean regret of 300 and a violation in 0 of 20 runs.",
            text);
        Assert.Contains("The fairest by “calibration” was “calibrated-thompson”", text);
    }

    [Fact]
    public void Empty_values_say_why_in_the_table_and_in_the_figures()
    {
        const string why =
            "No exact value for “thompson” by “merit” and “calibration”: it needs the distribution over arms";
        Assert.Matches($@"\nthompson\|[^|]*\|≈ [^|]*\|≈ [^|]*\|\n.*\n.*{why}", Compared.Text());
        Assert.StartsWith(why, Compared.Figure("notions").Notes[0]);
    }

    [Fact]
    public void Notions_conflict_only_if_no_algorithm_is_best_by_all()
    {
        Assert.EndsWith(
            "conflict: no algorithm with a value for each did best by both.", Findings.Of(Compared.Environment()));
        var ranks = Compared.Figure("notion ranks").Panels.Single();
        Assert.Equal(["merit", "calibration", "regret"], ranks.Y.Rows);
        Assert.Equal([1, 2, 3], ranks.Line("uniform").Points.Select(point => point.X));
        Assert.Equal([2, 1, 2], ranks.Line("calibrated-thompson").Points.Select(point => point.X));

        const string notions = """ "notions": ["merit", { "type": "exposure", "c": 0.01 }] """;
        var agreeing = Sim.Run(Sim.Experiment(ThreeArms, "\"uniform\", \"ucb1\"", 1000, 20, notions));
        Assert.DoesNotContain("conflict", agreeing.Text());
    }

    [Fact]
    public void A_claim_to_another_rule_is_judged_by_that_rule_alone()
    {
        var results = Sim.Run(Sim.Experiment(ThreeArms, $"{Quota}, \"uniform\"", 1000, 20));
        string text = results.Text();
        Assert.Contains(
            "in 20 of 20 runs (it claims “quota (shares=[0.2,0.2,0.2])” instead, which it violated in 0).", text);
        Assert.Contains("with-quota|quota (shares=[0.2,0.2,0.2])|0%|0%|", text);
        Assert.DoesNotMatch("broke|over δ", text);

        var claimant = results.Cells[0];
        var violated = claimant.Summary.Notions["quota"] with { ViolatedRuns = claimant.Summary.UnfairRuns };
        var summary = claimant.Summary with
        {
            Notions = new Dictionary<string, NotionSummary> { ["quota"] = violated },
        };
        text = (results with { Cells = [claimant with { Summary = summary }, results.Cells[1]] }).Text();
        Assert.Contains("“with-quota” broke its claim of δ = 0 for “quota (shares=[0.2,0.2,0.2])”.", text);
        Assert.Contains("|0% for quota (broken)|", text);
    }
}
