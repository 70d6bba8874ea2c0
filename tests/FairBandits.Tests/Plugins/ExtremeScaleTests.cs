namespace FairBandits.Tests.Plugins;

/// <summary>Gaussian noise that is tiny beside its mean, which a plain sum of rewards would round away.</summary>
public class ExtremeScaleTests
{
    private const double Delta = 0.05;

    [Theory]
    [InlineData("\"fair-bandits\"", "1000000.1, 1000000.1", 1e-9)]
    [InlineData("\"fair-bandits\"", "0, -987654321.1, 987654321.1, 987654321.1", 1e-6)]
    [InlineData("\"pairwise-fair\"", "1000000.1, 1000000.1", 1e-9)]
    [InlineData("\"pairwise-fair\"", "0, 987654321.1, 987654321.1, 987654321.1", 5e-7)]
    [InlineData("""{ "type": "kwik-to-fair", "learner": "coin", "epsilon": 1e-7 }""", "987654321.1, 987654321.1", 5e-7)]
    public void Tied_arms_stay_together(string algorithm, string means, double sigma)
    {
        const int runs = 100;
        var cell = Sim.Run(Sim.Experiment(Gaussian(means, sigma), algorithm, 20_000, runs)).Cells.Single();
        Assert.InRange(cell.Summary.UnfairRuns.Value, 0, Delta + Statistically.Errors * Math.Sqrt(Delta / runs));
    }

    [Theory]
    [InlineData("fair-bandits")]
    [InlineData("pairwise-fair")]
    public void An_arm_that_is_worse_by_one_sigma_still_leaves(string algorithm)
    {
        string environment = Gaussian("1000000.1, 1000000.100000001", 1e-9);
        var results = Sim.Run(Sim.Experiment(environment, $"\"{algorithm}\"", 5000, 20));
        var summary = results.Cells.Single().Summary;
        Assert.Equal(0, summary.UnfairRuns.Count);
        Assert.InRange(summary.Means["uniform_rounds"].Mean, 2, 1000);
    }

    [Theory]
    [InlineData("coin", 987654321.1, 1e-3, 1e-5)]
    [InlineData("tabular", -987654321.1, 1e-3, 1e-5)]
    [InlineData("coin", 1000000.1, 1e-7, 1e-9)]
    public void A_mean_is_learnt_to_within_epsilon(string learner, double mean, double sigma, double epsilon)
    {
        var results = Sim.Run($$"""
            { "rounds": 80000, "replicates": 20, "environments": [{{Gaussian($"{mean}", sigma)}}],
              "learners": [{ "type": "{{learner}}", "epsilon": {{epsilon}} }] }
            """);
        // The average of n labels is off by σ/√n·√(2/π) in expectation.
        var means = results.Cells.Single().Summary.Means;
        Statistically.Agrees(sigma * Math.Sqrt(2 / Math.PI / means["abstentions"].Mean), 0, means["max_error"]);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void Rounding_a_prediction_to_the_nearest_number_is_no_inaccuracy(int steps, bool isInaccurate)
    {
        // Numbers near 10⁹ lie 2⁻²³ ≈ 1.2·10⁻⁷ apart, so an estimate within 10⁻⁷ may round to a neighbour.
        Assert.Equal(isInaccurate, LearnerRun.IsInaccurate(1e9 + Math.ScaleB(steps, -23), 1e9, 1e-7));
    }

    [Fact]
    public void Noise_finer_than_the_numbers_near_a_mean_is_refused() => Assert.Contains(
        "Subtract a constant", Sim.Refusal(Sim.Experiment(Gaussian("0, -987654321.1", 1e-7), "\"uniform\"", 10)));

    [Theory]
    [InlineData("1000000.1", 1e-9, 1)]
    [InlineData("1000000.1", 0.01, 0)]
    [InlineData("0.5", 1e-9, 0)]
    public void Only_noise_that_plain_sums_soon_lose_gets_a_warning(string means, double sigma, int warnings)
    {
        string experiment = Sim.Experiment(Gaussian(means, sigma), "\"ucb1\"", 10);
        Assert.Equal(warnings, Sim.Plan(experiment).Cells[0].Warnings.Count);
    }

    private static string Gaussian(string means, double sigma) =>
        $$"""{ "type": "stochastic", "means": [{{means}}], "distribution": "gaussian", "sigma": {{sigma}} }""";
}
