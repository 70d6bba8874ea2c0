using System.Globalization;
using FairBandits.Engine.Tables;

namespace FairBandits.Tests.Engine;

public sealed class ResultsFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_tables_have_their_fixed_columns_then_swept_parameters_and_metrics()
    {
        Sim.Run("""
            { "rounds": 8, "environments": [{ "type": "stochastic", "means": [1, 0.5], "distribution": { "sweep": ["constant"] }, "label": "two" }],
              "algorithms": [{ "type": "scripted", "probabilities": [0, 1] }], "learners": [{ "type": "coin", "epsilon": 0.5, "delta": 0.5 }], "metrics": ["best-arm-share"] }
            """, new RunSettings(scratch.Path));
        Assert.Equal(
            "environment,algorithm,replicate,status,rounds,regret,reward,audit,unfair_rounds,first_unfair_round,unequal_tie_rounds,uniform_rounds,distribution,best-arm-share\r\n"
            + "two,scripted,1,ok,8,4,4,exact,8,1,0,0,constant,0\r\n",
            scratch.Read("runs.csv"));
        Assert.StartsWith("environment,learner,replicate,status,rounds,abstentions,bound,max_error,inaccurate_rounds,distribution\r\ntwo,coin,1,ok,8,", scratch.Read("learner-runs.csv"));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("a,\"b\"\nc", "\"a,\"\"b\"\"\nc\"")]
    public void A_label_stays_text_in_a_spreadsheet_and_is_read_back_whole(string label, string field)
    {
        var results = Sim.Run(Sim.Experiment("""{ "type": "lower-bound", "arms": 2 }""", $$"""{ "type": "ucb1", "label": {{Sim.Json(label)}} }""", 10), new RunSettings(scratch.Path));
        Assert.Contains($"lower-bound,{field},1,ok", scratch.Read("runs.csv"));
        Assert.NotEmpty(results.Cell(label).Curves["regret"]);
        Assert.Single(results.Runs);
    }

    [Fact]
    public void The_summary_and_the_last_point_of_a_curve_agree_with_the_rows()
    {
        var results = Sim.Run(Sim.Experiment("""{ "type": "lower-bound", "arms": 3 }""", "\"ucb1\"", 777, 10));
        var (expected, last) = (Statistically.Summarise(results.Runs.Select(run => run.Values["regret"])), results.Cells[0].Curves["regret"][^1]);
        Assert.Equal(expected.Mean, results.Cells[0].Regret().Mean, 1e-9);
        Assert.Equal(expected.StandardError.Value, results.Cells[0].Regret().StandardError.Value, 1e-9);
        Assert.Equal(777, last.Round);
        // Student's 97.5% point for nine degrees of freedom.
        Assert.Equal(expected.Mean + 2.262157 * expected.StandardError.Value, last.Upper.Value, 1e-5);
    }

    [Theory]
    [InlineData(0, 10, 0, 0.308497)]
    [InlineData(5, 10, 0.187086, 0.812914)]
    [InlineData(1, 100, 0.000253, 0.054459)]
    // For millions of runs the normal approximation is good to these digits.
    [InlineData(5_000_000, 10_000_000, 0.499690, 0.500310)]
    public void Shares_have_their_Clopper_Pearson_interval(int count, int total, double lower, double upper)
    {
        var share = new Intervals().ShareOf(count, total);
        Assert.Equal(lower, share.Lower, 1e-6);
        Assert.Equal(upper, share.Upper, 1e-6);
    }

    [Theory]
    [InlineData(0, 10_000_000)]
    [InlineData(2, 10_000_000)]
    [InlineData(40, 1_000_000)]
    [InlineData(3, 100_000)]
    public void Each_tail_of_a_rare_shares_interval_is_two_and_a_half_percent(int count, int total)
    {
        var (rare, common) = (new Intervals().ShareOf(count, total), new Intervals().ShareOf(total - count, total));
        Assert.Equal(0.025, AtMost(count, rare.Upper), 2e-6);
        Assert.Equal(0.025, AtMost(count, 1 - common.Lower), 2e-6);
        Assert.Equal(count == 0 ? 1 : 0.025, 1 - AtMost(count - 1, rare.Lower), 2e-6);
        Assert.Equal(count == 0 ? 1 : 0.025, 1 - AtMost(count - 1, 1 - common.Upper), 2e-6);

        double AtMost(int most, double chance)
        {
            double term = Math.Pow(1 - chance, total), sum = 0;
            for (int successes = 0; successes <= most; successes++)
            {
                sum += term;
                term *= (total - successes) * chance / ((successes + 1) * (1 - chance));
            }

            return sum;
        }
    }

    [Fact]
    public void A_callers_locale_changes_no_byte()
    {
        string experiment = Sim.Experiment("""{ "type": "lower-bound", "arms": 3 }""", """{ "type": "fair-bandits", "delta": { "sweep": [0.1, 0.25] } }""", 100, 2);
        Sim.Run(experiment, new RunSettings(scratch["plain"]));
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        using (new InvariantCultureScope())
        {
            CultureInfo.CurrentCulture = commas;
            Sim.Run(experiment, new RunSettings(scratch["commas"]));
        }

        Folders.AssertSameTables(scratch["plain"], scratch["commas"]);
    }
}
