namespace FairBandits.Tests.Plugins;

/// <summary>Reference values from SMPyBandits 0.9.7 and from an independent C implementation, at δ = 0.05.</summary>
public class ClassicReferenceTests
{
    internal const string Ten = """{ "type": "stochastic", "means": [0.05, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95] }""";
    internal const string Three = """{ "type": "stochastic", "means": [0.9, 0.5, 0.1] }""";
    internal const string LowerBound = """{ "type": "lower-bound", "arms": 10 }""";

    [Theory]
    [InlineData(Ten, "ucb1", 1e4, 500, 349.4, 1.2)]
    [InlineData(Three, "fair-bandits", 1e4, 2000, 226.4, 0.7)]
    [InlineData(Three, "ucb1", 1e4, 1000, 58.9, 0.2)]
    [InlineData(Ten, "fair-bandits", 2e5, 200, 17_669, 42)]
    [InlineData(Ten, "ucb1", 2e5, 100, 612, 3)]
    [InlineData(LowerBound, "fair-bandits", 1e6, 60, 22_262, 237)]
    [InlineData(LowerBound, "ucb1", 1e6, 30, 1798, 24)]
    public void Regret_matches_the_reference(string environment, string algorithm, double rounds, int replicates, double mean, double error) =>
        Statistically.Agrees(mean, error, Sim.Run(Sim.Experiment(environment, $"\"{algorithm}\"", rounds, replicates)).Cells[0].Regret());

    [Fact]
    public void FairBandits_is_never_unfair_where_UCB1_always_is()
    {
        var results = Sim.Run(Sim.Experiment(Three, """ "fair-bandits", "ucb1" """, 1e4, 2000));
        Assert.Equal((0, 2000), (results.Cell("fair-bandits").Summary.UnfairRuns.Count, results.Cell("ucb1").Summary.UnfairRuns.Count));
    }

    [Theory]
    [InlineData(5, 14_500)]
    [InlineData(10, 116_000)]
    [InlineData(20, 985_000)]
    public void Uniform_play_on_the_lower_bound_lasts_as_long_as_the_reference(int arms, double median)
    {
        const int runs = 41, referenceRuns = 101;
        var results = Sim.Run(Sim.Experiment($$"""{ "type": "lower-bound", "arms": {{arms}} }""", "\"fair-bandits\"", median, runs));
        double shorter = results.Runs.Count(run => run.Values["uniform_rounds"] < median) / (double)runs;
        double tolerance = Statistically.Errors * Math.Sqrt(0.25 / runs + 0.25 / referenceRuns);
        Assert.InRange(shorter, 0.5 - tolerance, 0.5 + tolerance);
    }

    [Fact]
    public void German_credit_matches_the_reference()
    {
        string german = $$"""{ "type": "dataset", "file": {{Sim.Json(Repository.PublicTable("german.data"))}}, "group": 9, "outcome": 21, "success": ["1"] }""";
        var results = Sim.Run(Sim.Experiment(german, """ "fair-bandits", "ucb1", "uniform" """, 2e5, 100));
        Statistically.Agrees(2217, 14, results.Cell("fair-bandits").Regret());
        Statistically.Agrees(716, 4, results.Cell("ucb1").Regret());
        Assert.Equal(2e5 * (402.0 / 548 - (30.0 / 50 + 201.0 / 310 + 402.0 / 548 + 67.0 / 92) / 4), results.Cell("uniform").Regret().Mean, 1e-6);
    }
}
