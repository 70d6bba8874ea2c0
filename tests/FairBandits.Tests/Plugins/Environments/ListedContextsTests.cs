using FairBandits.Environments;

namespace FairBandits.Tests.Plugins.Environments;

public class ListedContextsTests
{
    private static readonly ListedContextsOptions TwoAxes =
        new() { Contexts = [[1, 0], [0, 1]], Weights = [[0.8, 0.2], [0.5, 0.4]] };

    [Fact]
    public void Each_context_stays_for_its_rounds_and_the_list_starts_again() => Assert.Equal(
        [(0.8, 0.5), (0.8, 0.5), (0.2, 0.4), (0.8, 0.5), (0.8, 0.5), (0.2, 0.4)],
        Means(TwoAxes with { Stay = [2, 1] }, 6));

    [Fact]
    public void Arms_that_do_not_share_are_a_place_apart() =>
        Assert.Equal([(0.8, 0.4), (0.2, 0.5)], Means(TwoAxes with { Shared = false }, 2));

    [Fact]
    public void In_random_order_the_stays_are_chances()
    {
        const int rounds = 40_000;
        var means = Means(TwoAxes with { Order = ContextOrder.Random, Stay = [3, 1], Shared = false }, rounds);
        double both = 0.75 * 0.75;
        double share = means.Count(pair => pair == (0.8, 0.5)) / (double)rounds;
        Assert.Equal(both, share, 4 * Math.Sqrt(both * (1 - both) / rounds));
    }

    [Fact]
    public void With_means_it_is_a_table()
    {
        var table = new ListedContextsOptions { Contexts = [[5], [7], [9]], Means = [[0.1, 0.2, 0.3], [1, 0, 1]] };
        Assert.Equal(new TabularClass(1, 3), table.Prepare(new Assessment()).Class);
        Assert.Equal([(0.1, 1), (0.2, 0), (0.3, 1)], Means(table, 3));
    }

    [Theory]
    [InlineData("""  "contexts": [[1, 1]], "weights": [[0.1, 0.1]]  """, "context 1 has length 1.41421")]
    [InlineData("""  "contexts": [[1], [-1]], "weights": [[0.5]]  """, "arm 1 has the mean -0.5 at context 2")]
    [InlineData("""  "contexts": [[1], [1]], "means": [[0, 1]]  """, "is repeated")]
    [InlineData("""  "contexts": [[1], [0, 1]], "means": [[0, 1]]  """, "row 2 of \"contexts\" has length 2")]
    [InlineData("""  "contexts": [[1]]  """, "either \"weights\" or \"means\"")]
    [InlineData("""  "contexts": [[1]], "means": [[1]], "stay": [1, 2]  """, "\"stay\" needs one number")]
    public void A_list_that_makes_no_sense_is_refused(string parameters, string reason)
    {
        string experiment = Sim.Experiment($$"""{ "type": "listed-contexts", {{parameters}} }""", "\"uniform\"", 10);
        Assert.Contains(reason, Sim.Refusal(experiment));
    }

    private static List<(double, double)> Means(ListedContextsOptions options, int rounds)
    {
        var world = options.Prepare(new Assessment());
        var random = new RandomStream(1);
        var environment = world.Create(random);
        double[] contexts = new double[2 * world.Class.Dimension], means = new double[2];
        return [.. Enumerable.Range(0, rounds).Select(_ =>
        {
            environment.Observe(contexts, means, random);
            return (means[0], means[1]);
        })];
    }
}
