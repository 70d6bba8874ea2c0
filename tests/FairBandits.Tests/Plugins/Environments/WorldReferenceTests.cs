namespace FairBandits.Tests.Plugins.Environments;

/// <summary>Values that are exact, or come from direct simulation.</summary>
public class WorldReferenceTests
{
    private const string Drifting = """{ "type": "drifting", "means": [[0.9, 0.1], [0.2, 0.6]], "at": [1, 4001] }""";

    private static readonly string Ten = Worlds.Means(0.05, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95);

    [Fact]
    public void A_cohort_of_three_over_ten()
    {
        var results = Sim.Run(Sim.Experiment(Ten.Cohort(3), "\"uniform\", \"ucb1\"", 1e4, 200));
        Assert.Equal(10_500, results.Cell("uniform").Regret().Mean, 1e-9);
        Statistically.Agrees(317.5, 1.2, results.Cell("ucb1").Regret());
    }

    [Fact]
    public void Sleeping_at_a_half() =>
        Statistically.Agrees(1125, 0, Play(Worlds.Means(0.9, 0.6, 0.3).Sleeping(0.5), "uniform", 1e4, 100).Regret());

    [Fact]
    public void Drifting_in_steps() => Assert.Equal(2800, Play(Drifting, "uniform", 1e4).Regret().Mean, 1e-9);

    // The gaps are 1, .5, 0, .5, 1 and then 1 for ever, and uniform play loses half of each.
    [Fact]
    public void Drifting_on_a_ramp()
    {
        const string ramp = """{ "type": "drifting", "means": [[1, 0], [0, 1]], "at": [1, 5], "shape": "ramp" }""";
        Assert.Equal(2.5, Play(ramp, "uniform", 7).Regret().Mean, 1e-12);
    }

    [Fact]
    public void Lending_under_uniform_play()
    {
        var cell = Play("\"lending\"", "uniform", 2000, 1000);
        Statistically.Agrees(265.0, 0.2, cell.Regret());
        Statistically.Agrees(989.6, 0.9, cell.Summary.Means["reward"]);
        foreach (var (arm, quality) in cell.Arms.Zip([0.5204, 0.4211]))
        {
            var last = arm.Curves["quality"][^1];
            var estimate = new Estimate(arm.Values["quality"], (last.Upper - last.Mean) / 1.96, 1000);
            Statistically.Agrees(quality, 0.0005, estimate);
        }
    }

    [Fact]
    public void Sliding_ucb_follows_a_change_and_with_a_long_window_is_ucb1()
    {
        const string algorithms = """
            "ucb1",
            { "type": "sliding-ucb", "window": 1e9, "label": "long" },
            { "type": "sliding-ucb", "window": 1, "label": "short" }
            """;
        var results = Sim.Run(Sim.Experiment(Drifting, algorithms, 1e4, 100));
        var ucb1 = results.Cell("ucb1").Regret();
        Statistically.Agrees(ucb1.Mean, ucb1.StandardError.Value, results.Cell("long").Regret());
        // It remembers one pull, so it always tries the other arm.
        Assert.Equal(2800, results.Cell("short").Regret().Mean, 0.5);
        Assert.Contains("means that stay fixed", Assert.Single(results.Cell("ucb1").Info.Warnings));
        Assert.Empty(results.Cell("long").Info.Warnings);
    }

    public static TheoryData<string, string> BadWorlds => new()
    {
        { Ten.Cohort(11), "more than the number of arms" },
        { Ten.Cohort(2).Cohort(2), "already fills" },
        { Ten.Sleeping(1.5), "availability" },
        { Ten.Sleeping(0.5, 0.5), "one for each arm" },
        { Ten.Delayed(1.5), "whole number" },
        { Ten.Delayed(1e9), "past the limit of 1 GB" },
        { """{ "type": "linear", "arms": 100, "dimension": 100 }""".Delayed(1e5), "past the limit of 1 GB" },
        { """{ "type": "drifting", "means": [[1, 0], [1]], "at": [1, 5] }""", "unequal lengths" },
        { """{ "type": "drifting", "means": [[1, 0], [1, 0]], "at": [2, 5] }""", "start with 1" },
        { """{ "type": "drifting", "means": [[1, 0]], "at": [1, 5] }""", "a row for each" },
        { """{ "type": "lending", "shares": [[1, 0], [1]], "repayment": [0.5, 0.5] }""", "for every score" },
        { """{ "type": "lending", "shares": [[0.5, 0.4]], "repayment": [0.5, 0.5] }""", "sum to 1" },
    };

    [Theory]
    [MemberData(nameof(BadWorlds))]
    public void A_bad_world_is_refused_with_the_reason(string world, string reason) =>
        Assert.Contains(reason, Sim.Refusal(Sim.Experiment(world, "\"uniform\"", 1e10)));

    private static CellResult Play(string world, string algorithm, double rounds, int replicates = 1) =>
        Sim.Run(Sim.Experiment(world, $"\"{algorithm}\"", rounds, replicates)).Cells[0];
}
