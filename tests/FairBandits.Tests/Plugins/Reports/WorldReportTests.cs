using FairBandits.Reports;
using static FairBandits.Tests.Plugins.Reports.Reported;

namespace FairBandits.Tests.Plugins.Reports;

public class WorldReportTests
{
    private static readonly Results Lending = Sim.Run(Sim.Experiment("\"lending\"", "\"linucb\", \"uniform\"", 300, 4));

    [Fact]
    public void Where_the_world_reacts_the_highest_reward_wins_whatever_its_regret()
    {
        var results = Lending with
        {
            Cells =
            [
                With(Lending.Cells[0], regret: 10, reward: 700),
                With(Lending.Cells[1], regret: 260, reward: 990),
            ],
        };
        string text = results.Text();
        Assert.Contains("“uniform” had the highest mean reward, 990,", text);
        Assert.Contains("This world reacts to play, so algorithms are ranked by reward.", text);
        Assert.Matches(@"algorithm\|reward\|regret\|.*\nlinucb\|700\|10\|", text);
        Assert.StartsWith("reward ", results.Figures()[0].Name);
        Assert.Equal(["uniform", "linucb"], results.Figure("reward").Panels[0].Y.Rows);
        Assert.Equal(990, results.Figure("tradeoff").Panels[0].Line("uniform").Points[0].Y);

        static CellResult With(CellResult cell, double regret, double reward)
        {
            Dictionary<string, Estimate> means =
                new(cell.Summary.Means) { ["regret"] = new(regret, 0, 4), ["reward"] = new(reward, 0, 4) };
            return cell with { Summary = cell.Summary with { Means = means } };
        }
    }

    [Fact]
    public void Where_the_world_reacts_rewards_are_paired()
    {
        double[] rewards = [.. Lending.Cells.Select(cell => cell.Summary.Means["reward"].Mean)];
        using var pairing = new PairedDifferences(Lending);
        Assert.Equal(rewards.Min() - rewards.Max(), pairing.Of(Lending.Environment()).Single().Difference.Mean, 1e-9);
    }

    // Before any loan, the shares times the chances of repayment give .59 and .495;
    // one loan moves that by at most .0025.
    [Fact]
    public void Each_groups_quality_is_drawn_over_time_for_each_algorithm()
    {
        var panels = Lending.Figure("arm values").Panels;
        Assert.All(panels, panel => Assert.Equal(["linucb", "uniform"], panel.Series.Select(series => series.Label)));
        Assert.Equal(0.59, panels[0].Line("uniform").Points[0].Y, 0.0026);
        Assert.Equal(0.495, panels[1].Line("uniform").Points[0].Y, 0.0026);
    }

    [Fact]
    public void A_cohorts_shares_of_pulls_sum_to_its_places_and_the_report_says_so()
    {
        const string cohort =
            """{ "type": "cohort", "pulls": 2, "environment": { "type": "stochastic", "means": [0.1, 0.5, 0.9] } }""";
        var results = Sim.Run(Sim.Experiment(cohort, "\"uniform\"", 100));
        var figure = results.Figure("arms");
        Assert.Equal(2, figure.Panels[0].Series[0].Points.Sum(point => point.X), 1e-9);
        Assert.Contains("sum to 200%", figure.Notes[0]);
        Assert.Contains("regret is counted against the 2 best arms", results.Text());
    }
}
