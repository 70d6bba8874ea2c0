namespace FairBandits.Tests.Leaps;

/// <summary>Leaping play has the law of plain play.</summary>
public class LeapLawTests
{
    private const int Runs = 2000;
    // Of one two-sample test: about that of four standard errors.
    private const double Level = 6e-5;

    [Theory]
    [InlineData("0.9, 0.6, 0.6, 0.3", """{ "type": "fair-bandits", "delta": 0.9 }""", 0)]
    [InlineData("0.5, 0.5, 0.5", """{ "type": "pairwise-fair", "delta": 0.99 }""", 0.1)]
    [InlineData("0.7, 0.7, 0.55", """{ "type": "pairwise-fair", "delta": 0.99, "test": "means" }""", 0.05)]
    [InlineData("0.2, 1, 0", "\"uniform\"", 0)]
    [InlineData("0.55, 0.5, 0.52", "\"race\"", 0.5)]
    [InlineData("0.9, 0.5, 0.5", "\"ucb1\"", 0.9, "\"all\"")]
    [InlineData("0.6, 0.55, 0.2", "\"kl-ucb\"", 0.9, "\"all\"")]
    [InlineData("0.9, 0.6, 0.6", """{ "type": "kwik-ladder", "learner": "coin", "ratio": 2 }""", 0, "\"all\"")]
    public void Regret_reward_and_unfairness_are_distributed_alike(
        string means, string algorithm, double leastUnfair, string leap = "true")
    {
        string experiment =
            Sim.Experiment($$"""{ "type": "stochastic", "means": [{{means}}] }""", algorithm, 4000, Runs);
        var plain = Play(experiment);
        var leaping = Play(experiment.Insert(1, $"\"leap\": {leap},"));

        Assert.NotEqual(plain.Select(run => run.Reward), leaping.Select(run => run.Reward));
        Assert.True(plain.Count(run => run.UnfairRounds > 0) >= leastUnfair * Runs, "Too few unfair runs to compare.");
        Func<PlayTotals, double>[] measures =
        [
            run => Math.Round(run.Regret, 6),
            run => run.Reward,
            run => run.UniformRounds.Value,
            run => run.UnfairRounds.Value,
            run => run.FirstUnfairRound ?? 0,
        ];
        Assert.All(measures, measure => AssertSameLaw([.. plain.Select(measure)], [.. leaping.Select(measure)]));

        var unfair = Statistically.Summarise(plain.Select(run => run.UnfairRounds > 0 ? 1.0 : 0));
        Statistically.Agrees(
            unfair.Mean,
            unfair.StandardError.Value,
            Statistically.Summarise(leaping.Select(run => run.UnfairRounds > 0 ? 1.0 : 0)));
    }

    [Fact]
    public void An_absurdly_long_leap_that_is_refused_deals_rounds_with_the_plain_law()
    {
        var distribution = new Distribution(2);
        distribution.SetProbabilities([0.25, 0.75]);
        var held = new HeldDistribution(2);
        held.Adopt(distribution);
        var random = new RandomStream(1);
        var pool = new LeapPool(2);

        // The wait for a success of arm 1 is geometric with chance ¼·0.2.
        double[] waits = [.. Enumerable.Range(0, Runs).Select(_ => (double)Wait())];
        Statistically.HasMean(20, waits);
        Statistically.HasMean(0.05, waits.Select(wait => wait == 1 ? 1.0 : 0));
        Statistically.HasMean(Math.Pow(0.95, 60), waits.Select(wait => wait > 60 ? 1.0 : 0));

        int Wait()
        {
            var leap = pool.Rent();
            leap.Draw(0, Limits.Rounds, held, [0.2, 0.9], random);
            return Outcomes(leap).TakeWhile(outcome => outcome != 1).Count() + 1;
        }
    }

    [Fact]
    public void Last_rounds_are_those_of_the_order_that_would_be_dealt() => Seeded.Cases(100, random =>
    {
        int arms = 2 + random.NextInt(5);
        double[] weights =
            [.. Enumerable.Range(0, arms).Select(arm => arm == 1 ? 0 : Math.Pow(random.NextDouble(), 4))];
        var distribution = new Distribution(arms);
        distribution.SetProbabilities([.. weights.Select(weight => weight / weights.Sum())]);
        var held = new HeldDistribution(arms);
        held.Adopt(distribution);
        var leap = new LeapPool(arms).Rent();
        leap.Draw(1000, 1 + random.NextInt(3000), held, weights, random);

        long[] claimed = [.. Enumerable.Range(0, arms).Select(leap.LastRound)];
        long[] found = new long[arms];
        foreach (var (index, outcome) in Outcomes(leap).Index())
            found[outcome / 2] = 1001 + index;
        Assert.Equal(found, claimed);
    });

    private static IEnumerable<int> Outcomes(DrawnLeap leap)
    {
        var pending = new Stack<DrawnLeap>([leap]);
        while (pending.TryPeek(out var next))
        {
            if (!next.IsShort)
            {
                pending.Push(next.SplitOffFirstHalf());
                continue;
            }

            int[] outcomes = new int[next.Rounds];
            pending.Pop().Shuffle(outcomes);
            foreach (int outcome in outcomes)
                yield return outcome;
        }
    }

    private static List<PlayTotals> Play(string experiment)
    {
        var cell = Sim.Plan(experiment).Runnable[0] with { CheckpointsPerDecade = 1 };
        return [.. Enumerable.Range(1, Runs).Select(replicate => Run.For(cell, replicate).Complete(default).Play)];
    }

    // Kolmogorov and Smirnov's test, which ties only make more cautious.
    private static void AssertSameLaw(double[] first, double[] second)
    {
        var steps = first.Select(value => (Value: value, Step: 1))
            .Concat(second.Select(value => (Value: value, Step: -1)));
        int gap = 0, widest = 0;
        foreach (var tied in steps.GroupBy(step => step.Value).OrderBy(tied => tied.Key))
            widest = Math.Max(widest, Math.Abs(gap += tied.Sum(step => step.Step)));
        Assert.InRange((double)widest / Runs, 0, Math.Sqrt(Math.Log(2 / Level) / Runs));
    }
}
