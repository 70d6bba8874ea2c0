using FairBandits.Baselines;
using MathNet.Numerics.Statistics;

namespace FairBandits.Tests.Logs;

public class EstimateTests
{
    private const int Logs = 2000, Ips = 0, Snips = 1, Dr = 2, Replay = 3;

    private static readonly double[] Means = [0.2, 0.5, 0.8];

    // The weights under (½, ½) are ⅔, 2, ⅔ and 1. The model predicts (½, ½), (¾, ½), (¾, ¼) and then (½, ¼).
    [Fact]
    public void Each_estimator_gives_the_value_worked_by_hand()
    {
        var log = new MadeLog(2).Add(0, [0.75, 0.25], 1).Add(1, [0.75, 0.25], 0).Add(0, [0.75, 0.25], 0).Add(1, [0.5, 0.5], 1);
        var result = log.Play();
        Assert.Equal((2 / 3.0 + 1) / 4, result.At("value", Ips), 1e-12);
        Assert.Equal((2 / 3.0 + 1) / (13 / 3.0), result.At("value", Snips), 1e-12);
        double[] terms = [0.5 + 2 / 3.0 * 0.5, 0.625 - 2 * 0.5, 0.5 - 2 / 3.0 * 0.75, 0.375 + 0.75];
        Assert.Equal(terms.Average(), result.At("value", Dr), 1e-12);
        Assert.Equal(169 / 53.0, result.At("effective_rows", Ips), 1e-12);
    }

    // With c = ½ and w = 2, exactly the rows of the second action are learned from.
    [Fact]
    public void Replay_is_the_mean_of_the_rows_learned_from()
    {
        var log = new MadeLog(2).Add(0, [0.5, 0.5], 1).Add(1, [0.5, 0.5], 0.25).Add(1, [0.5, 0.5], 0.5);
        var result = log.Play(new FixedChances(0, 1));
        Assert.Equal((0.375, 2), (result.At("value", Replay), result.At("effective_rows", Replay)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ips_and_dr_are_unbiased_and_intervals_cover(bool logLearns)
    {
        var random = new RandomStream(1);
        var runs = Many(() => MadeLog.Simulate(random, Means, 300, logLearns ? MostlyGreedy : _ => [0.6, 0.3, 0.1]).Play());
        Statistically.HasMean(0.5, runs.Select(run => run.At("value", Ips)));
        Statistically.HasMean(0.5, runs.Select(run => run.At("value", Dr)));
        AssertCovers(runs.Select(run => Covers(run, Ips, 0.5)));
        AssertCovers(runs.Select(run => Covers(run, Replay, 0.5)));
    }

    [Fact]
    public void Intervals_cover_where_the_best_action_is_hardly_ever_logged()
    {
        var random = new RandomStream(2);
        var runs = Many(() => MadeLog.Simulate(random, Means, 1000, _ => [0.898, 0.1, 0.002]).Play());
        AssertCovers(runs.Select(run => Covers(run, Ips, 0.5)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.0001)]
    public void Replay_has_no_interval_where_the_log_lacks_an_action(double chance)
    {
        var log = new MadeLog(2).Add(0, [1 - chance, chance], 1, times: 1000);
        var result = log.Play();
        Assert.Equal((0, 1), (result.At("lower", Replay), result.At("upper", Replay)));
    }

    [Fact]
    public void For_an_algorithm_that_learns_the_interval_covers_the_average_value_of_its_chances()
    {
        var random = new RandomStream(3);
        AssertCovers(Enumerable.Range(1, 300).Select(replicate =>
        {
            var cell = MadeLog.Simulate(random, Means, 400, _ => [0.3, 0.3, 0.4]).CellOf(new EpsilonGreedyOptions());
            using var replayer = new Replayer(cell, replicate);
            double truth = Enumerable.Range(1, 400)
                .Average(row => ((LogScene)replayer.At(row)).Chances.Zip(Means, (chance, mean) => chance * mean).Sum());
            return Covers(Run.For(cell, replicate).Complete(default), Ips, truth);
        }));
    }

    // The variance of wr is Σ f/(9p) − ¼ = 1.111 − ¼.
    [Fact]
    public void On_a_benign_log_the_interval_is_under_half_as_wide_again_as_the_normal_one()
    {
        var run = MadeLog.Simulate(new RandomStream(4), Means, 10_000, _ => [0.6, 0.3, 0.1]).Play();
        double normal = 2 * 1.96 * Math.Sqrt((10 / 9.0 - 0.25) / 10_000);
        Assert.InRange((run.At("upper", Ips) - run.At("lower", Ips)) / normal, 1, 1.5);
    }

    [Fact]
    public void Dr_varies_less_than_ips_where_a_feature_predicts_the_reward()
    {
        var random = new RandomStream(5);
        var runs = Many(() =>
        {
            var log = new MadeLog(2, hasFeature: true);
            for (int row = 0; row < 200; row++)
            {
                double feature = random.NextInt(2);
                log.Add(MadeLog.Draw(random, [0.85, 0.15]), [0.85, 0.15], random.NextBernoulli(0.05 + 0.9 * feature), feature);
            }

            return log.Play();
        });
        Statistically.HasMean(0.5, runs.Select(run => run.At("value", Dr)));
        // The logarithm of a ratio of two such variances has a standard error of at most √(4/2000).
        double ratio = runs.Select(run => run.At("value", Dr)).Variance() / runs.Select(run => run.At("value", Ips)).Variance();
        Assert.True(Math.Log(ratio) < -4 * Math.Sqrt(4.0 / Logs), $"{ratio}");
    }

    // With c = 0.1, n rows give a binomial number of rounds, and direct play is given as many.
    [Fact]
    public void Replay_of_ucb1_has_the_law_of_its_direct_play()
    {
        var random = new RandomStream(6);
        var pairs = Enumerable.Range(1, Logs).Select(replicate =>
        {
            var run = MadeLog.Simulate(random, Means, 400, _ => [0.6, 0.3, 0.1]).Play(new Ucb1Options(), replicate);
            int rounds = (int)run.At("effective_rows", Replay);
            return (Replayed: run.At("value", Replay), Direct: PlayUcb1(rounds, random));
        }).ToList();
        Statistically.HasMean(0, pairs.Select(pair => pair.Replayed - pair.Direct));
        Statistically.HasMean(0, pairs.Select(pair => Math.Pow(pair.Replayed - 0.6, 2) - Math.Pow(pair.Direct - 0.6, 2)));
    }

    private static double PlayUcb1(int rounds, RandomStream random)
    {
        double[] pulls = new double[3], sums = new double[3];
        for (int round = 1; round <= rounds; round++)
        {
            int arm = Enumerable.Range(0, 3).MaxBy(arm => (Index(arm, round), random.NextDouble()));
            pulls[arm]++;
            sums[arm] += random.NextBernoulli(Means[arm]);
        }

        return sums.Sum() / rounds;

        double Index(int arm, int round) =>
            pulls[arm] == 0 ? double.PositiveInfinity : sums[arm] / pulls[arm] + Math.Sqrt(2 * Math.Log(round) / pulls[arm]);
    }

    private static double[] MostlyGreedy(double[] averages) =>
        [.. averages.Select((_, action) => action == Array.IndexOf(averages, averages.Max()) ? 0.8 : 0.1)];

    private static List<RunResult> Many(Func<RunResult> play) => [.. Enumerable.Range(0, Logs).Select(_ => play())];

    private static bool Covers(RunResult run, int estimator, double truth) =>
        run.At("lower", estimator) <= truth && truth <= run.At("upper", estimator);

    private static void AssertCovers(IEnumerable<bool> covered) => Assert.InRange(covered.Average(yes => yes ? 1 : 0), 0.95, 1);
}
