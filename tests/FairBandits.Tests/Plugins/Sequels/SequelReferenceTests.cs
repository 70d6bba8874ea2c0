using static FairBandits.Tests.Plugins.Sequels.Later;

namespace FairBandits.Tests.Plugins.Sequels;

/// <summary>The reference values are from separate plain loops. Each test is given a number of runs.</summary>
public class SequelReferenceTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(100)]
    [InlineData(2000, Explicit = true, Traits = ["Kind", "Sweep"])]
    public void Relative_rank_has_its_regrets_in_rank_and_in_reward(int runs)
    {
        Check("fair-greedy", (23.07, 0.13), (2613.5, 2.2));
        Check("oful", (92.95, 0.12), (776.7, 0.8));
        Check("uniform", (150.03, 0.06), (3512.2, 0.6));

        void Check(string algorithm, (double, double) rank, (double, double) reward)
        {
            var cell = CellOf("\"relative-rank\"", $"\"{algorithm}\"", 500);
            var columns = Columns(cell, runs, Keys.RunValue(Keys.MeritRegret), Keys.Regret);
            Agrees($"{algorithm}, rank", rank, columns[0]);
            Agrees($"{algorithm}, reward", reward, columns[1]);
        }
    }

    [Theory]
    [InlineData(60)]
    [InlineData(4000, Explicit = true, Traits = ["Kind", "Sweep"])]
    public void Fair_ftrl_has_its_performance_and_never_breaks_its_rate(int runs)
    {
        foreach (var (step, performance) in new[] { .3595, .3575, .3501, .3390, .3253, .3095 }.Index())
            Check("[[0.4, 0.4], [0.2, 0.2]]", step * 9 / 100.0, (performance, 0.00014), 0.4 - 0.2 * 0.09 * step);
        Check("[[0.8, 0.6], [0.2, 0.4]]", 0.45, (0.5797, 0.0001), 0.61);

        void Check(string means, double rate, (double, double) performance, double benchmark)
        {
            var cell = CellOf(TwoContexts(means), Ftrl(rate), 2000);
            var columns = Columns(cell, runs, Keys.Reward, Keys.BenchmarkRegret(0), Keys.ViolatedRounds(0));
            Agrees($"{means} at {rate}", performance, columns[0].Select(reward => reward / 2000));
            Agrees("  by its benchmark", performance, columns[1].Select(regret => benchmark - regret / 2000));
            Assert.Equal(0, columns[2].Max());
        }
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(200_000, Explicit = true, Traits = ["Kind", "Sweep"])]
    public void Subgroups_bear_mistakes_unevenly_unless_intervals_are_chained(int runs)
    {
        Check(false, 1, [.702, .188], [.710, .166], 4.535);
        Check(true, 1, [.500, .500], [.500, .500], 7.278);
        Check(false, 0.1, [.767, .144], [.759, .124], 1.447);
        Check(true, 0.1, [.500, .500], [.507, .481], 2.582);

        void Check(bool chains, double sigma, double[] pooled, double[] averaged, double regret)
        {
            string unfair = $$"""{ "type": "linucb", "alpha": {{3.2905 * sigma}}, "lambda": 5e-7 }""";
            var metrics =
                from value in new[] { "majority", "minority" }
                from count in new[] { "victims", "beneficiaries", "index" }
                select $$"""
                    { "type": "wronged", "label": "{{value}} {{count}}",
                      "attribute": "subgroup", "value": "{{value}}", "count": "{{count}}" }
                    """;
            var cell = CellOf(
                $$"""{ "type": "subgroups", "sigma": {{sigma}} }""",
                chains ? $$"""{ "type": "chained", "algorithm": {{unfair}} }""" : unfair,
                25,
                $"\"checkpoints\": 1, \"metrics\": [{string.Join(',', metrics)}]");
            var columns = Columns(cell, runs, [.. Enumerable.Range(0, 6).Select(Keys.Metric), Keys.Regret]);
            Agrees($"{cell.Info.Subject.Label} at σ = {sigma}, regret", (regret, 0.002), columns[6]);
            for (int group = 0; group < 2; group++)
            {
                Agrees("  pooled", (pooled[group], 0.0005), Linearised(columns[3 * group], columns[3 * group + 1]));
                Agrees("  averaged", (averaged[group], 0.0005), columns[3 * group + 2].Where(double.IsFinite));
            }
        }

        // Terms with the mean and, by the delta method, the standard error of the pooled index.
        static IEnumerable<double> Linearised(double[] victims, double[] beneficiaries)
        {
            double both = victims.Average() + beneficiaries.Average(), index = victims.Average() / both;
            return victims.Zip(beneficiaries, (lost, won) => index + (lost - index * (lost + won)) / both);
        }
    }

    [Theory]
    [InlineData(100)]
    [InlineData(4000, Explicit = true, Traits = ["Kind", "Sweep"])]
    public void Accepting_chains_is_fair_and_accepting_upper_ends_is_not(int runs)
    {
        string world = Worlds.Means(0.9, 0.6, 0.4, 0.4, 0.2).Accepting(0.5);
        var chained = Columns(CellOf(world, "\"accept-chained\"", 1e4), runs, Keys.Regret, Keys.UnfairRounds);
        Agrees("accept-chained", (538.2, 1.3), chained[0]);
        Assert.Equal(0, chained[1].Max());

        const string ownEnds = """{ "type": "by-upper-ends", "algorithm": "accept-chained" }""";
        var alone = Columns(CellOf(world, ownEnds, 1e4), runs, Keys.Regret, Keys.UnfairRounds);
        Agrees("by upper ends", (212.1, 0.8), alone[0]);
        const double unfair = 3991 / 4000.0, variance = unfair * (1 - unfair);
        int found = alone[1].Count(rounds => rounds > 0);
        output.WriteLine($"  unfair runs: {found}");
        var share = new Estimate((double)found / runs, Math.Sqrt(variance / runs), runs);
        Statistically.Agrees(unfair, Math.Sqrt(variance / 4000), share);
    }

    private static double[][] Columns(Cell cell, int runs, params string[] keys)
    {
        var rows = Enumerable.Range(1, runs).Select(run => keys.Select(cell.Play(run).Last).ToArray()).ToList();
        return [.. keys.Select((_, column) => rows.Select(row => row[column]).ToArray())];
    }

    private void Agrees(string name, (double Mean, double Error) reference, IEnumerable<double> sample)
    {
        var ours = Statistically.Summarise(sample);
        output.WriteLine($"{name}: {ours.Mean:G6} ± {ours.StandardError:G2} beside {reference.Mean}");
        Statistically.Agrees(reference.Mean, reference.Error, ours);
    }

    [Component("by-upper-ends", "Plays by the upper ends of another algorithm's intervals.")]
    public sealed record ByUpperEndsOptions : AlgorithmWrapperOptions
    {
        public override IAlgorithm Create(Problem problem, RandomStream random) =>
            new State(Algorithm.Create(problem, random), new double[problem.Arms]);

        private sealed class State(IAlgorithm inner, double[] scores) : AlgorithmWrapper(inner)
        {
            public override void Decide(Contexts contexts, Distribution distribution)
            {
                for (int arm = 0; arm < scores.Length; arm++)
                    scores[arm] = Intervals.Interval(arm, contexts[arm]).Upper;
                distribution.SetBest(scores);
            }
        }
    }
}
