namespace FairBandits.Tests.Plugins.Sequels;

public sealed class BesidePublishedTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory(Explicit = true)]
    [InlineData("relative-rank", 3, 0)]
    [InlineData("minimum-rates", 2, 0)]
    [InlineData("subgroups", 0, 2)]
    public void An_example_says_which_published_figures_it_reproduces(string example, int reproduced, int others)
    {
        var plan = Sim.Simulator.Plan(Repository.At($"docs/examples/{example}.json"));
        Sim.Simulator.WriteReports(Simulator.Run(plan, new RunSettings(scratch.Path)));
        string[] lines = File.ReadAllLines(scratch["published.txt"]);
        Assert.Equal(reproduced, lines.Count(line => line.EndsWith("  reproduced")));
        Assert.Equal(others, lines.Count(line => line.EndsWith("NOT reproduced")));
    }

    [Fact]
    public void A_mean_has_the_standard_error_of_the_summary()
    {
        var (results, row) = Report(Worlds.Means(0.9, 0.1), """ "of": ["reward"], "published": 50 """);
        var reward = results.Cells[0].Summary.Means["reward"];
        Assert.Contains($"{reward.Mean:F1} ± {reward.StandardError:F1}", row);
    }

    [Theory]
    [InlineData(""" "part": "slope", "published": 0.5 """, "  reproduced")]
    [InlineData(""" "part": "intercept", "published": 0.1 """, "  reproduced")]
    [InlineData(""" "part": "intercept", "published": 0.12, "within": 0.01 """, "NOT reproduced")]
    [InlineData(""" "algorithm": "ucb1", "published": 0 """, "no cell has that algorithm and environment")]
    public void A_line_is_fitted_through_a_sweep(string figure, string ending)
    {
        // Uniform play loses half of the gap in each round, which is 0.1 + size/2.
        const string world = """{ "type": "widened-gap", "size": { "sweep": [0.2, 0.8] } }""";
        string row = Report(world, $""" "of": ["regret"], "over": ["rounds"], "against": "size", {figure} """).Row;
        Assert.EndsWith(ending, row);
    }

    private (Results Results, string Row) Report(string world, string figure)
    {
        string reports = $$"""
            "reports": [{ "type": "beside-published", "source": "A paper", "figures": [{ "name": "it", {{figure}} }] }]
            """;
        var results = Sim.Run(Sim.Experiment(world, "\"uniform\"", 100, 10, reports), new RunSettings(scratch.Path));
        string path = Sim.Simulator.WriteReports(results).Single();
        return (results, File.ReadLines(path).Single(line => line.StartsWith("it ")));
    }

    [Component("widened-gap", "Two arms whose means differ by 0.2 more than a size.")]
    public sealed record GapOptions : EnvironmentOptions
    {
        [Parameter("The size.")]
        public double Size { get; init; }

        public override World Prepare(Assessment assessment) => new FairBandits.Environments.StochasticOptions
        {
            Means = [0.2 + Size, 0],
        }.Prepare(assessment);
    }
}
