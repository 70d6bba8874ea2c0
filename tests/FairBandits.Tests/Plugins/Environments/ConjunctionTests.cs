using FairBandits.Environments;

namespace FairBandits.Tests.Plugins.Environments;

public class ConjunctionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void The_adversary_shows_every_vector_but_all_ones_by_rising_number_of_ones_and_then_again(int dimension)
    {
        int[] pass = [.. Enumerable.Range(0, (1 << dimension) - 1).OrderBy(int.PopCount)];
        var rounds = Observe(new ConjunctionOptions { Dimension = dimension, Contexts = ConjunctionContexts.Adversarial }, 2 * pass.Length);
        Assert.Equal([.. pass, .. pass], rounds.Select(round => (int)round.Bits[..dimension].Select((bit, place) => bit * (1 << place)).Sum()));
        Assert.All(rounds, round => Assert.Equal((dimension, 0, 1), (round.Bits[dimension..].Sum(), round.Means[0], round.Means[1])));
    }

    [Fact]
    public void A_mean_is_the_conjunction_of_the_target_and_the_empty_one_is_one()
    {
        var rounds = Observe(new ConjunctionOptions { Dimension = 4, Targets = [[1, 4], [], [2]], Probability = 0.7 }, 1000);
        Assert.All(rounds, round => Assert.Equal([Math.Min(round.Bits[0], round.Bits[3]), 1, round.Bits[9]], round.Means));
        Statistically.HasMean(0.7, rounds.SelectMany(round => round.Bits));
    }

    [Fact]
    public void A_drawn_target_has_as_many_distinct_variables_as_asked() =>
        Statistically.HasMean(1 / 8.0, Observe(new ConjunctionOptions { Dimension = 4, Arms = 5000, TargetSize = 3 }, 1)[0].Means);

    [Theory]
    [InlineData(""" "contexts": "adversarial", "arms": 3 """, "fixes two arms")]
    [InlineData(""" "targets": [[1], [5]] """, "variable 5")]
    [InlineData(""" "targets": [[1]], "arms": 2 """, "has length 1")]
    [InlineData(""" "targets": [[1]], "targetSize": 2 """, "for drawn targets")]
    [InlineData(""" "targetSize": 5 """, "is only 4")]
    public void Unusable_parameters_are_refused(string parameters, string reason) =>
        Assert.Contains(reason, Sim.Refusal(Sim.Experiment($$"""{ "type": "conjunction", "dimension": 4, {{parameters}} }""", "\"uniform\"", 10)));

    private static List<(double[] Bits, double[] Means)> Observe(ConjunctionOptions options, int rounds)
    {
        var (world, random) = (options.Prepare(new Assessment()), new RandomStream(1));
        var (environment, bits, means) = (world.Create(random), new double[world.Arms * options.Dimension], new double[world.Arms]);
        return [.. Enumerable.Range(0, rounds).Select(_ =>
        {
            Assert.True(environment.Observe(bits, means, random));
            return (bits.ToArray(), means.ToArray());
        })];
    }
}
