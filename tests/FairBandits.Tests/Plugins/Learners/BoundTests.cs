using FairBandits.Learners;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Learners;

public class BoundTests
{
    [Theory]
    // ⌈ln 40 / 0.02⌉; ⌈2 · 2² ln 40 / 0.01⌉; 4 ⌈ln 160 / 0.02⌉.
    [InlineData(ClassicReferenceTests.Three, "coin", 185)]
    [InlineData("""{ "type": "stochastic", "means": [7], "distribution": "gaussian", "sigma": 2 }""", "coin", 2952)]
    [InlineData("""{ "type": "conjunction", "dimension": 2 }""", "tabular", 4 * 254)]
    public void A_counting_learner_takes_exactly_its_bound_and_is_then_accurate(string environment, string learner, double bound)
    {
        var cell = Learn(environment, $"\"{learner}\"", 3500, 100);
        Assert.Equal((bound, bound), (cell.Info.Bound.Value, cell.Abstentions()));
        Assert.InRange(cell.Summary.InaccurateRuns.Value, 0, 0.05);
    }

    [Theory]
    // With r² = (d + 1)·2⁻¹⁰⁴ and L = 10⁻⁹/2r, d ln(1 + m/(dr²))/ln(1 + L²) is 12.96 at d = 5 and 108.6 at d = 40.
    [InlineData(5, 12)]
    [InlineData(40, 108)]
    public void The_span_learner_takes_d_random_labels_and_states_the_bound_for_the_worst(int dimension, double bound)
    {
        string linear = $$"""{ "type": "linear", "arms": 1, "dimension": {{dimension}}, "distribution": "constant" }""";
        var cell = Learn(linear, "\"span\"", 500, 20);
        Assert.Equal((bound, dimension), (cell.Info.Bound.Value, cell.Abstentions()));
        cell.KeptBothPromises();
    }

    [Theory]
    [InlineData(1, 0.5, 0.05, 0.5)]
    [InlineData(4, 0.3, 1e-9, 0.5)]
    [InlineData(3, 0.9, 0.3, 2)]
    public void The_linear_bounds_are_the_largest_counts_that_the_determinant_allows(int dimension, double epsilon, double delta, double sigma)
    {
        var problem = new Problem(1, 1000, new LinearClass(dimension, 1), RewardModel.SubGaussian(sigma));
        IsLargest(new EllipsoidOptions { Epsilon = epsilon, Delta = delta }.Bound(problem), b => Math.Pow(epsilon / (b + 1), 2));
        IsLargest(new StrehlLittmanOptions { Epsilon = epsilon, Delta = delta }.Bound(problem), b => Math.Pow(epsilon / (4 * b + 4), 2) / 2);

        void IsLargest(double bound, Func<double, double> gain)
        {
            Assert.Equal(bound, Enumerable.Range(1, 2 * (int)bound).Last(labels =>
            {
                double logDeterminant = dimension * Math.Log(1 + (double)labels / dimension);
                return labels * Math.Log(1 + gain(sigma * Math.Sqrt(logDeterminant + 2 * Math.Log(1 / delta)))) <= logDeterminant;
            }));
        }
    }

    [Fact]
    public void A_bound_too_large_to_count_is_infinite() =>
        Assert.Equal(double.PositiveInfinity, Assess(Learning(Linear, """{ "type": "ellipsoid", "epsilon": 1e-200 }""", 10)).Bound);

    [Theory]
    [InlineData("ellipsoid")]
    [InlineData("strehl-littman")]
    public void A_linear_learner_keeps_both_promises_under_Gaussian_noise_and_long_weights(string learner)
    {
        var cell = Learn("""{ "type": "linear", "weights": [[3, -4]], "distribution": "gaussian", "sigma": 2 }""", $$"""{ "type": "{{learner}}", "epsilon": 2 }""", 1e4, 20);
        cell.KeptBothPromises();
        Assert.InRange(cell.Abstentions(), 1, 5000);
    }
}
