using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Engine;

public class EstimatedAuditTests
{
    private const string Tied = """{ "type": "stochastic", "means": [0.5, 0.5] }""";

    [Fact]
    public void Thompson_sampling_is_flagged_on_tied_arms()
    {
        var cell = Play(Tied, "\"thompson\"", 200, 50);
        Assert.Equal(50, cell.Summary.UnfairRuns.Count);
        Assert.True(cell.Summary.Means["unequal_tie_rounds"].Mean > 1);
    }

    [Theory]
    [InlineData(Tied)]
    [InlineData("""{ "type": "stochastic", "means": [0.5, 0.5, 0.5, 0.5, 0.5] }""")]
    public void A_uniform_sampler_is_flagged_no_more_often_than_the_level(string environment)
    {
        const int runs = 2000;
        var cell = Play(environment, "\"leaning-sampler\"", 20, runs);
        double level = cell.Info.EstimatedAuditLevel.Value;
        Assert.InRange(cell.Summary.UnfairRuns.Value, 0, level + Statistically.Errors * Math.Sqrt(level * (1 - level) / runs));
    }

    [Theory]
    [InlineData("[0.5, 0.5]", 20)]
    [InlineData("[0.4, 0.5]", 20)]
    [InlineData("[0.5, 0.4]", 0)]
    public void A_lean_is_flagged_unless_it_is_towards_the_better_arm(string means, int flagged) => Assert.Equal(
        flagged, Play($$"""{ "type": "stochastic", "means": {{means}} }""", """{ "type": "leaning-sampler", "lean": 0.2 }""", 100, 20).Summary.UnfairRuns.Count);

    [Theory]
    [InlineData(500, false)]
    [InlineData(3000, true)]
    [InlineData(100_000, true)]
    public void With_many_arms_it_says_that_it_is_weak_and_still_flags_a_gross_lean(int arms, bool isWeak)
    {
        var cell = Play(
            $$"""{ "type": "lower-bound", "arms": {{arms}} }""", """{ "type": "leaning-sampler", "lean": 1 }""", 1);
        Assert.Equal(isWeak, cell.Info.Warnings.Any(warning => warning.Contains("too weak to tell")));
        Assert.Equal(1, cell.Summary.UnfairRuns.Count);
    }

    [Fact]
    public void Only_powers_of_two_and_the_last_round_are_audited_but_every_pull_counts_as_regret()
    {
        var means = Play("""{ "type": "stochastic", "means": [0.25, 0.75] }""", """{ "type": "leaning-sampler", "lean": 1 }""", 100).Summary.Means;
        Assert.Equal((8, 50), (means["unfair_rounds"].Mean, means["regret"].Mean));
    }
}

[Component("leaning-sampler", "Draws the first arm with some probability, and else any arm evenly.")]
public sealed record LeaningSamplerOptions : SamplerOptions
{
    [Parameter("That probability.")]
    public double Lean { get; init; }

    public override ISampler Create(Problem problem, RandomStream random) => new Leaning(Lean);

    private sealed class Leaning(double lean) : ISampler
    {
        public int Draw(Contexts contexts, RandomStream random) => random.NextDouble() < lean ? 0 : random.NextInt(contexts.Arms);

        public void Learn(Contexts contexts, int arm, double reward)
        {
        }
    }
}
