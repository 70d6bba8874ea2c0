using FairBandits.Figures;
using FairBandits.Reports;

namespace FairBandits.Tests.Plugins.Reports;

public class PairedDifferenceTests
{
    // The differences are 1, 2, 3, 6: their mean is 3 and their variance 14/3. Student's quantile at 3 degrees is 3.1824.
    [Fact]
    public void Runs_are_paired_by_replicate()
    {
        var difference = Pair([10, 200, 3000, 40], [11, 202, 3003, 46]);
        Assert.Equal((3, 4), (difference.Mean, difference.Count));
        Assert.Equal(Math.Sqrt(14.0 / 3 / 4), difference.StandardError.Value, 1e-12);
        Assert.Equal(3 + 3.1824 * Math.Sqrt(14.0 / 3 / 4), Interval.Of(difference).Value.Upper, 1e-3);
    }

    // Replicates 1 and 4 are left, with differences 1 and 5.
    [Fact]
    public void A_failed_run_takes_its_partner_out() => Assert.Equal(new Estimate(3, 2, 2), Pair([10, null, 3000, 40], [11, 202, null, 45]));

    [Fact]
    public void One_pair_has_no_error() => Assert.Equal(new Estimate(5, null, 1), Pair([10], [15]));

    // Puts these regrets into the rows of a real run, in which the first algorithm has the lower mean.
    private static Estimate Pair(params double?[][] regrets)
    {
        var results = Sim.Run(Sim.Experiment("""{ "type": "stochastic", "means": [1, 0] }""", "\"ucb1\", \"uniform\"", 100, regrets[0].Length)) with
        {
            Runs = regrets.SelectMany((column, cell) => column.Select((regret, index) =>
                new RunRow(cell, index + 1, regret is not null, regret is null ? [] : new Dictionary<string, double> { ["regret"] = regret.Value }))),
        };
        using var pairing = new PairedDifferences(results);
        var pair = Assert.Single(pairing.Of(new EnvironmentCells([.. results.Cells.Index()], new Cast(results.Cells))));
        Assert.Equal(("uniform", "ucb1"), (pair.Worse.Info.Subject.Label, pair.Better.Info.Subject.Label));
        return pair.Difference;
    }
}
