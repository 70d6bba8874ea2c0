using FairBandits.Logistic;

namespace FairBandits.Tests.Plugins.Logistic;

public class LogisticArmsTests
{
    [Fact]
    public void Means_are_the_logistic_function_of_contexts_uniform_on_the_scaled_cube()
    {
        var random = new RandomStream(1);
        var world = new LogisticOptions { Weights = [[3, 0, 0, -4], [0, 2, 0, 0]] }.Prepare(new Assessment());
        var environment = world.Create(random);
        double[] x = new double[8], means = new double[2];
        List<double> seen = [], noise = [];
        for (int round = 0; round < 2000; round++)
        {
            environment.Observe(x, means, random);
            Assert.Equal((1 + Math.Tanh((3 * x[0] - 4 * x[3]) / 2)) / 2, means[0], 1e-14);
            Assert.Equal((1 + Math.Tanh(x[5])) / 2, means[1], 1e-14);
            Assert.Equal(means[1], environment.MeanAt(1, x.AsSpan(4)));
            seen.AddRange(x);
            noise.Add(environment.Reward(1, means[1], random) - means[1]);
        }

        Assert.Equal(new LogisticClass(4, 5), world.Class);
        Assert.All(seen, value => Assert.InRange(value, 0, 0.5));
        Statistically.HasMean(0.25, seen);
        Statistically.HasMean(0, noise);
    }

    [Fact]
    public void Drawn_weights_are_uniform_on_the_sphere_of_the_declared_norm()
    {
        var world = new LogisticOptions { Arms = 2000, Dimension = 3, Norm = 2 }.Prepare(new Assessment());
        var environment = world.Create(new RandomStream(1));
        double[][] axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
        var weights = Enumerable.Range(0, world.Arms)
            .Select(arm => Array.ConvertAll(axes, axis => -Math.Log(1 / environment.MeanAt(arm, axis).Value - 1)))
            .ToList();
        Assert.All(weights, row => Assert.Equal(4, row.Sum(weight => weight * weight), 1e-9));
        // In three dimensions each coordinate of such a point is uniform.
        Statistically.HasMean(0, weights.Select(row => row[0]));
        Statistically.HasMean(1, weights.Select(row => Math.Abs(row[2])));
    }

    [Theory]
    [InlineData(""" "weights": [[0.5, 0.1], [0.5]] """, "row 2")]
    [InlineData(""" "weights": [[]] """, "at least one number")]
    [InlineData(""" "weights": [[0.5]], "arms": 2 """, "contradicts")]
    [InlineData(""" "weights": [[3, 4]], "norm": 4.9 """, "has length 5")]
    [InlineData(""" "arms": 2 """, "needs both")]
    [InlineData(""" "arms": 100000, "dimension": 1024 """, "GB of memory")]
    public void Unusable_parameters_are_refused(string parameters, string reason) => Assert.Contains(
        reason, Sim.Refusal(Sim.Experiment($$"""{ "type": "logistic", {{parameters}} }""", "\"uniform\"", 10)));
}
