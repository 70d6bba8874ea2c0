using FairBandits.Sequels;
using static FairBandits.Tests.Plugins.Sequels.Later;

namespace FairBandits.Tests.Plugins.Sequels;

public class MinimumRateTests
{
    private const string Rule = """ "notions": [{ "type": "min-rate", "rate": 0.45 }] """;

    private static readonly string Coupled = TwoContexts("[[0.8, 0.6], [0.2, 0.4]]");

    [Fact]
    public void Uniform_play_keeps_the_rate_and_earns_less_than_the_benchmark()
    {
        // The best policy gives arm 2 its 0.45 in the second context, and earns 0.7 − 0.45·0.2. Uniform earns 0.5.
        var result = CellOf(Coupled, "\"uniform\"", 100, Rule).Play();
        Assert.Equal(11, result.Last(Keys.BenchmarkRegret(0)), 1e-9);
        Assert.Equal(0, result.Last(Keys.ViolatedRounds(0)));
    }

    [Fact]
    public void The_rate_is_judged_over_all_contexts_whichever_is_shown()
    {
        // Arm 2 has 0.2 in one context and 0.6 in the other, so 0.4 overall. The policy earns (0.68 + 0.48)/2.
        using var replayer = new Replayer(CellOf(Coupled, "\"by-context\"", 20, Rule), 1);
        for (int round = 1; round <= 20; round++)
        {
            var judged = Assert.Single(replayer.FrameAt(round).Notions);
            Assert.Equal(0.05, judged.Judgement.Amount, 1e-12);
            Assert.Equal(0.61 - 0.58, judged.Judgement.Regret, 1e-12);
            Assert.Equal("arm 2 has a chance of 0.4 over all contexts, and the rate is 0.45.", judged.Explanation);
        }
    }

    [Theory]
    [InlineData("\"linucb\"", 0)]
    [InlineData("\"interval-chaining\"", 5)]
    public void Asking_about_other_contexts_does_not_change_a_run(string algorithm, int delay) => Assert.Equal(
        CellOf(Coupled.Delayed(delay), algorithm, 500).Play()[Keys.Regret],
        CellOf(Coupled.Delayed(delay), algorithm, 500, Rule).Play()[Keys.Regret]);

    [Fact]
    public void The_benchmark_follows_means_that_drift()
    {
        // Uniform play gives the worse arm 0.05 too much, at a gap of 0.8 for ten rounds and then of 0.2.
        const string world = """{ "type": "drifting", "at": [1, 11], "means": [[0.9, 0.1], [0.4, 0.6]] }""";
        Assert.Equal(0.5, CellOf(world, "\"uniform\"", 20, Rule).Play().Last(Keys.BenchmarkRegret(0)), 1e-12);
    }

    [Fact]
    public void The_benchmark_is_the_best_of_all_ways_to_deal_out_equal_lots() => Seeded.Cases(200, random =>
    {
        // With chances and the rate in eighths, some best policy deals whole eighths.
        const int lots = 8;
        int arms = 2 + random.NextInt(2), contexts = 1 + random.NextInt(4), least = random.NextInt(lots / arms + 1);
        int[] owners = [.. Enumerable.Range(0, lots).Select(lot => lot < contexts ? lot : random.NextInt(contexts))];
        double[] chances = [.. Enumerable.Range(0, contexts).Select(context => owners.Count(context) / (double)lots)];
        double[] means = [.. Enumerable.Range(0, contexts * arms).Select(_ => random.NextInt(11) / 10.0)];

        int[] dealt = new int[arms];
        Assert.Equal(Best(0) / lots, new BestFlooredPolicy(chances, arms, least / (double)lots).Reward(means), 1e-12);

        double Best(int lot)
        {
            double best = lot == lots && dealt.Min() >= least ? 0 : double.NegativeInfinity;
            for (int arm = 0; lot < lots && arm < arms; arm++)
            {
                dealt[arm]++;
                best = Math.Max(best, means[owners[lot] * arms + arm] + Best(lot + 1));
                dealt[arm]--;
            }

            return best;
        }
    });

    [Fact]
    public void The_policy_is_that_of_raising_short_arms_by_bisection_from_nothing() => Seeded.Cases(40, random =>
    {
        int arms = 2 + random.NextInt(4), contexts = 1 + random.NextInt(3);
        double[] sizes = [.. Enumerable.Range(0, contexts).Select(_ => 0.1 + random.NextDouble())];
        double[] chances = [.. sizes.Select(size => size / sizes.Sum())], scores = new double[contexts * arms];
        double rate = 0.98 * random.NextDouble() / arms;
        var policy = new FlooredSoftmax(chances, arms, rate);
        for (int fit = 0; fit < 3; fit++)
        {
            random.Fill(scores, -8);
            policy.Fit(scores);
        }

        double[] boosts = new double[arms];
        while (Enumerable.Range(0, arms).MinBy(Marginal) is var arm && Marginal(arm) < rate - 1e-10)
        {
            for (double step = 512; step > 1e-11; step /= 2)
                boosts[arm] += Marginal(arm) < rate ? step : -step;
        }

        for (int index = 0; index < scores.Length; index++)
            Assert.Equal(Chance(index / arms, index % arms), policy[index / arms][index % arms], 1e-6);

        double Weight(int context, int arm) => Math.Exp(scores[context * arms + arm] + chances[context] * boosts[arm]);

        double Chance(int context, int arm) =>
            Weight(context, arm) / Enumerable.Range(0, arms).Sum(other => Weight(context, other));

        double Marginal(int arm) => chances.Select((chance, context) => chance * Chance(context, arm)).Sum();
    });

    [Fact]
    public void The_rate_is_kept_where_losses_lie_too_far_apart_for_exponentials() => Seeded.Cases(20, random =>
    {
        double[] scores = new double[2 * 5];
        random.Fill(scores, -Math.Pow(10, 3 + random.NextInt(10)));
        var policy = new FlooredSoftmax([0.3, 0.7], 5, 0.19);
        policy.Fit(scores);
        for (int arm = 0; arm < 5; arm++)
            Assert.InRange(0.3 * policy[0][arm] + 0.7 * policy[1][arm], 0.19 - 1e-12, 1);
    });

    [Fact]
    public void Under_full_information_every_loss_counts_once()
    {
        // After two rounds the losses are 0.2 and 1.4, and η = 1.
        const string algorithm = """{ "type": "fair-ftrl", "rate": 0, "eta": 1 }""";
        using var replayer = new Replayer(CellOf(Constant(0.9, 0.3).Revealing(), algorithm, 3), 1);
        Assert.Equal(1 / (1 + Math.Exp(-1.2)), replayer.FrameAt(3).Arms[0].Probability, 1e-12);
    }

    [Component("by-context", "Gives the second of two arms 0.2 in the first context, and otherwise 0.6.")]
    public sealed record ByContextOptions : AlgorithmOptions
    {
        public override IAlgorithm Create(Problem problem, RandomStream random) => new State();

        private sealed class State : IAlgorithm
        {
            public void Decide(Contexts contexts, Distribution distribution) =>
                distribution.SetProbabilities(contexts[0][0] == 1 ? [0.8, 0.2] : [0.4, 0.6]);

            public void Learn(Contexts contexts, int arm, double reward)
            {
            }
        }
    }
}
