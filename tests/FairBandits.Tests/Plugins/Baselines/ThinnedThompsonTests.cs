using FairBandits.Baselines;
using MathNet.Numerics.Distributions;

namespace FairBandits.Tests.Plugins.Baselines;

public class ThinnedThompsonTests
{
    [Fact]
    public void The_ziggurat_has_the_normal_law_out_to_its_tails()
    {
        var random = new RandomStream(1);
        double[] draws = [.. Enumerable.Range(0, 2_000_000).Select(_ => Ziggurat.Next(random))];
        Assert.All([-3.9, -3.4, -2, -0.7, -0.1, 0, 0.2, 1, 2.9, 3.5, 3.9], point =>
            HasChance(Normal.CDF(0, 1, point), draws.Count(draw => draw <= point), draws.Length));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(5, 0)]
    [InlineData(3, 40)]
    [InlineData(9000, 500)]
    public void A_posterior_has_the_beta_law(int successes, int failures)
    {
        var (posterior, random) = (PosteriorOf(successes, failures), new RandomStream(1));
        double[] chances =
            [.. Enumerable.Range(0, 100_000).Select(_ => Beta.CDF(successes + 1, failures + 1, posterior.Draw(random)))];
        Assert.All([0.001, 0.05, 0.3, 0.5, 0.8, 0.99], share =>
            HasChance(share, chances.Count(chance => chance <= share), chances.Length));
    }

    [Theory]
    [InlineData(0, 3, 0.5)]
    [InlineData(8, 8, 0.7)]
    [InlineData(800, 200, 0.82)]
    public void Thinned_proposals_have_the_posteriors_mass_above_any_rival(int successes, int failures, double bar)
    {
        const int draws = 200_000;
        var (tail, random) = (new PosteriorTail(PosteriorOf(successes, failures), bar), new RandomStream(1));
        Assert.InRange(tail.Chance, 0.01, 0.5);
        Assert.All([bar, bar + 0.01, bar + 0.1], rival => HasChance(
            1 - Beta.CDF(successes + 1, failures + 1, rival),
            Enumerable.Range(0, draws).Count(_ => random.NextDouble() < tail.Chance && tail.Challenge(rival, random) > rival),
            draws));
    }

    [Theory]
    [InlineData(new[] { 950, 70, 9, 2, 0 }, new[] { 50, 10, 3, 2, 2 })]
    [InlineData(new[] { 300, 300, 20, 20, 1 }, new[] { 300, 300, 35, 35, 6 })]
    [InlineData(new[] { 0, 4, 0 }, new[] { 0, 0, 5 })]
    public void Each_arm_wins_with_its_posterior_chance_of_being_best(int[] successes, int[] failures)
    {
        const int draws = 400_000, steps = 20_000;
        int[] arms = [.. Enumerable.Range(0, successes.Length)];
        var (random, contexts) = (new RandomStream(1), new Contexts([], arms.Length));
        var problem = new Problem(arms.Length, 10_000, new ConstantClass(), RewardModel.Bernoulli);
        var sampler = new ThompsonOptions().Create(problem with { MayChangeDigits = true }, random);
        foreach (int arm in arms)
        {
            for (int pull = 0; pull < successes[arm] + failures[arm]; pull++)
                sampler.Learn(contexts, arm, pull < successes[arm] ? 1 : 0);
        }

        int[] wins = new int[arms.Length];
        for (int draw = 0; draw < draws; draw++)
            wins[sampler.Draw(contexts, random)]++;
        Assert.All(arms, arm => HasChance(
            Enumerable.Range(0, steps).Average(step => DensityOfWin(arm, (step + 0.5) / steps)), wins[arm], draws));

        double DensityOfWin(int winner, double point) => arms.Aggregate(1.0, (product, arm) => product * (arm == winner
            ? Beta.PDF(successes[arm] + 1, failures[arm] + 1, point)
            : Beta.CDF(successes[arm] + 1, failures[arm] + 1, point)));
    }

    private static Posterior PosteriorOf(int successes, int failures)
    {
        var posterior = new Posterior();
        for (int pull = 0; pull < successes + failures; pull++)
            posterior.Add(pull < successes);
        return posterior;
    }

    private static void HasChance(double chance, int hits, int trials) =>
        Assert.Equal(chance, (double)hits / trials, Statistically.Errors * Math.Sqrt(chance * (1 - chance) / trials));
}
