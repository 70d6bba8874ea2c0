namespace FairBandits.Tests.Plugins.Notions;

/// <summary>Values from direct simulation, or exact, on Bernoulli means .2, .5 and .8 over 10⁴ rounds.</summary>
public class NotionReferenceTests
{
    private const string Three = """{ "type": "stochastic", "means": [0.2, 0.5, 0.8] }""";

    [Theory]
    [InlineData("exposure", 7702.056)]
    [InlineData("calibration", 2400)]
    public void Uniform_play_has_the_exact_amount(string notion, double amount)
    {
        var cell = Sim.Run(Sim.Experiment(Three, "\"uniform\"", 1e4, more: $"\"notions\": [\"{notion}\"]")).Cells[0];
        Assert.Equal(amount, cell.Summary.Notions[notion].Amount.Mean, 5e-4);
        Assert.Equal(amount / 1e4, cell.Summary.Notions[notion].Worst.Mean, 5e-8);
        Assert.Equal(amount / 10, cell.Curves[notion].Single(point => point.Round == 1000).Mean, 5e-5);
        Assert.Equal(3000, cell.Regret().Mean, 1e-9);
    }

    [Theory]
    [InlineData("exposure-ucb", "exposure", 1965, 27, 757.7, 6.8)]
    [InlineData("calibrated-thompson", "calibration", 127.7, 2.0, 1647.0, 2.1)]
    public void An_algorithm_matches_direct_simulation(
        string algorithm, string notion, double amount, double amountError, double regret, double regretError)
    {
        string experiment = Sim.Experiment(Three, $"\"{algorithm}\"", 1e4, 100, $"\"notions\": [\"{notion}\"]");
        var cell = Sim.Run(experiment).Cells[0];
        Statistically.Agrees(amount, amountError, cell.Summary.Notions[notion].Amount);
        Statistically.Agrees(regret, regretError, cell.Regret());
    }

    [Theory]
    [InlineData("""{ "type": "quota", "shares": [0.1, 0.1] }""", "Give one share for each arm")]
    [InlineData("""{ "type": "quota", "shares": [0.5, 0.5, 0.1] }""", "sum to 1.1")]
    [InlineData("""{ "type": "merit", "tolerance": -1 }""", "tolerance")]
    public void Bad_parameters_are_refused(string notion, string reason) => Assert.Contains(
        reason, Sim.Refusal(Sim.Experiment(Three, "\"uniform\"", 10, more: $"\"notions\": [{notion}]")));

    [Fact]
    public void Calibration_on_conjunctions_says_that_their_rewards_have_no_noise() => Assert.Contains(
        "each reward equals its mean",
        Sim.Refusal(Sim.Experiment(Contextual.Conjunctions, "\"uniform\"", 10, more: "\"notions\": [\"calibration\"]")));

    [Fact]
    public void Calibration_refuses_rewards_that_are_not_binary()
    {
        const string gaussian = """{ "type": "stochastic", "means": [0, 1], "distribution": "gaussian", "sigma": 1 }""";
        string experiment = Sim.Experiment(gaussian, "\"uniform\"", 10, more: "\"notions\": [\"calibration\"]");
        Assert.Contains("rewards of 0 or 1", Sim.Refusal(experiment));
    }

    [Fact]
    public void With_a_share_of_one_kth_nothing_is_claimed()
    {
        const string quota = """{ "type": "with-quota", "algorithm": "ucb1", "shares": [0.5, 0.1] }""";
        string experiment = Sim.Experiment("""{ "type": "stochastic", "means": [0.2, 0.5] }""", quota, 10);
        Assert.Empty(Sim.Plan(experiment).Cells[0].Notions);
    }
}
