using FairBandits.Fair;

namespace FairBandits.Tests.Plugins.Fair;

public class PairwiseFairTests
{
    private const string AllPairs = """{ "type": "pairwise-fair", "test": "means-all-pairs", "rho": 100 }""";

    [Theory]
    [InlineData(ClassicReferenceTests.Ten, 2e5, 200, 2459, 12)]
    [InlineData(ClassicReferenceTests.LowerBound, 1e6, 60, 3808, 41)]
    public void The_all_pairs_test_matches_an_independent_implementation(string environment, double rounds, int replicates, double mean, double error) =>
        Statistically.Agrees(mean, error, Regret(environment, AllPairs, rounds, replicates));

    [Fact]
    public void The_all_pairs_test_matches_an_independent_implementation_on_German_credit()
    {
        string german = $$"""{ "type": "dataset", "file": {{Sim.Json(Repository.PublicTable("german.data"))}}, "group": 9, "outcome": 21, "success": ["1"] }""";
        Statistically.Agrees(798, 5, Regret(german, AllPairs, 2e5, 100));
    }

    [Theory]
    [InlineData(ClassicReferenceTests.Ten, 2e5, 100, 17_669, 10)]
    [InlineData(ClassicReferenceTests.LowerBound, 1e6, 100, 22_262, 7)]
    public void Regret_is_a_fraction_of_FairBandits(string environment, double rounds, int replicates, double fairBandits, double factor)
    {
        var regret = Regret(environment, "\"pairwise-fair\"", rounds, replicates);
        Assert.InRange(regret.Mean + Statistically.Errors * regret.StandardError.Value, 0, fairBandits / factor);
    }

    [Theory]
    [InlineData("[0.5, 0.5]", "bernoulli")]
    [InlineData("[0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]", "bernoulli")]
    [InlineData("[0.5, 0.499, 0.498]", "bernoulli")]
    [InlineData("[0.02, 0.02]", "bernoulli")]
    [InlineData("[0.98, 0.98, 0.02, 0.02]", "bernoulli")]
    [InlineData("[0.9, 0.9, 0.5, 0.1, 0.1]", "bernoulli")]
    [InlineData("[0.98, 0.98]", "bernoulli")]
    [InlineData("[0.2, 0.2]", "beta")]
    [InlineData("[-3, -3]", "gaussian")]
    public void The_share_of_unfair_runs_is_within_delta_on_ties_and_near_ties(string means, string distribution) =>
        IsFair($$"""{ "type": "stochastic", "means": {{means}}, "distribution": "{{distribution}}" }""", 5000);

    [Fact]
    public void The_share_of_unfair_runs_is_within_delta_on_the_lower_bound() => IsFair(ClassicReferenceTests.LowerBound, 30_000);

    [Theory]
    [InlineData("means")]
    [InlineData("means-all-pairs")]
    public void The_tests_of_means_keep_tied_arms_together(string test) =>
        IsFair("""{ "type": "stochastic", "means": [0.5, 0.5, 0.5] }""", 2000, $", \"test\": \"{test}\"");

    [Fact]
    public void Without_noise_tied_arms_stay_together_and_worse_ones_leave_once_all_are_pulled()
    {
        var results = Sim.Run(Sim.Experiment("""{ "type": "stochastic", "means": [0.1, 0.1, 0.1, 0.0999999], "distribution": "constant" }""", "\"pairwise-fair\"", 1000, 500));
        Assert.Equal(0, results.Cells[0].Summary.UnfairRuns.Count);
        // The coupon collector's wait for four arms.
        Statistically.HasMean(4 * (1 + 1 / 2.0 + 1 / 3.0 + 1 / 4.0), results.Runs.Select(run => (double)run.Values["uniform_rounds"]));
    }

    [Fact]
    public void Wide_noise_widens_the_test() => IsFair("""{ "type": "stochastic", "means": [5, 5], "distribution": "gaussian", "sigma": 20 }""", 500);

    [Fact]
    public void One_arm_is_always_played() =>
        Assert.Equal(0, Regret("""{ "type": "stochastic", "means": [0.5] }""", "\"pairwise-fair\"", 100, 2).Mean);

    [Fact]
    public void The_centred_test_refuses_unbounded_rewards() => Assert.Contains("needs rewards in [0,1]", Sim.Refusal(
        Sim.Experiment("""{ "type": "stochastic", "means": [0, 1], "distribution": "gaussian" }""", """{ "type": "pairwise-fair", "test": "centred" }""", 10)));

    private static Estimate Regret(string environment, string algorithm, double rounds, int replicates) =>
        Sim.Run(Sim.Experiment(environment, algorithm, rounds, replicates)).Cells[0].Regret();

    private static void IsFair(string environment, double rounds, string parameters = "")
    {
        const int runs = 2000;
        var results = Sim.Run(Sim.Experiment(environment, $$"""{ "type": "pairwise-fair", "delta": { "sweep": [0.05, 0.3] }{{parameters}} }""", rounds, runs));
        Assert.Equal([0.05, 0.3], results.Cells.Select(cell => cell.Info.ClaimedDelta.Value));
        Assert.All(results.Cells, cell => Assert.InRange(cell.Summary.UnfairRuns.Count, 0, cell.Info.ClaimedDelta.Value * runs));
    }
}
