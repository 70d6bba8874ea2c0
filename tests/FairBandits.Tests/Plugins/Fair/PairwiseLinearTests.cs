using FairBandits.Fair;
using FairBandits.Fair.Linear;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Fair;

public class PairwiseLinearTests
{
    private const string Algorithm = "\"pairwise-linear\"";

    [Fact]
    public void Every_decision_is_that_of_the_rule_taken_literally()
    {
        int[] bySize = new int[7];
        Seeded.Cases(16, random =>
        {
            int arms = 2 + random.NextInt(5), dimension = new[] { 1, 3, 5, 14 }[random.NextInt(4)];
            double sigma = new[] { 0.02, 0.2 }[random.NextInt(2)], tolerance = 0.05 * random.NextInt(2);
            var problem = new Problem(arms, 1000, new LinearClass(dimension, 2), RewardModel.SubGaussian(sigma));
            double[][] weights =
                [.. Enumerable.Range(0, arms).Select(_ => random.Uniforms(dimension, 2 / Math.Sqrt(dimension)))];
            var fast = new PairwiseLinearOptions { Tolerance = tolerance }.Create(problem, random);
            var literal = new LiteralLinearRule(problem, 0.05, tolerance);
            var distribution = new Distribution(arms);
            for (int round = 1; round <= problem.Horizon; round++)
            {
                var contexts = new Contexts(random.Uniforms(arms * dimension, 1 / Math.Sqrt(dimension)), arms);
                fast.Decide(contexts, distribution);
                Assert.Equal(literal.Decide(contexts), distribution.Support.ToArray());
                bySize[distribution.Support.Length == arms ? 0 : distribution.Support.Length]++;
                int arm = distribution.Sample(random);
                double reward = VectorMath.Dot(weights[arm], contexts[arm]) + sigma * random.NextGaussian();
                fast.Learn(contexts, arm, reward);
                literal.Learn(contexts, arm, reward);
            }
        });
        Assert.All(bySize[..4], rounds => Assert.True(rounds > 300, $"{rounds} rounds of one kind test too little."));
    }

    [Fact]
    public void Millions_of_equal_noiseless_rewards_do_not_part_tied_arms()
    {
        const string environment = """
            { "type": "listed-contexts", "weights": [[1.02, 0], [1.02, 0]], "distribution": "constant",
              "contexts": [[0.7, 0], [0.7, 0.7], [0.7, -0.49], [0.7, 0.49], [0.7, 0.49],
                           [0.7, 0.49], [0.7, 0.49], [0.7, 0.49], [0.7, -0.49], [0.7, -0.49]],
              "order": "cycle", "stay": 6e6, "shared": false }
            """;
        var results = Sim.Run(Sim.Experiment(environment, "\"pairwise-linear\"", 5e7, 1));
        Assert.Equal(0, results.Cells.Single().Summary.UnfairRuns.Count);
    }

    [Fact]
    public void Forecasts_have_the_stated_variance_though_pulls_follow_rewards()
    {
        // An arm is pulled in an epoch only while its estimate looks good, which biases a plain average downwards.
        var problem = new Problem(1, 400, new LinearClass(1, 1), RewardModel.SubGaussian(1));
        long[] ends = Epochs.Ends(problem);
        var random = new RandomStream(1);
        List<double> bets = [];
        for (int run = 0; run < 3000; run++)
        {
            var evidence = new Evidence(1, ends.Length);
            double sum = 0;
            for (int epoch = 0; epoch < ends.Length; epoch++)
            {
                for (long pulls = sum >= 0 ? ends[epoch] - (epoch == 0 ? 0 : ends[epoch - 1]) : 1; pulls > 0; pulls--)
                {
                    double reward = random.NextGaussian();
                    evidence.Add([1], reward);
                    sum += reward;
                }

                evidence.EndBlock(epoch);
            }

            var forecaster = new Forecaster(1);
            new Debiaser(problem, ends, 0.5).Fit(evidence, ends.Length, forecaster);
            var (estimate, variance, _) = forecaster.At([1]);
            bets.Add(Math.Exp(-2 * estimate - 2 * variance));
        }

        // For Gaussian noise exp(λM − λ²v/2) has a mean of exactly 1.
        Statistically.HasMean(1, bets);
    }

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e8)]
    [InlineData(1e9)]
    public void Collinear_contexts_keep_their_variance_in_long_runs(double rounds) => Seeded.Cases(10, random =>
    {
        // An intercept and a one-hot code. Each level has its own share of the rewards, the same in every epoch.
        const int levels = 4;
        var problem = new Problem(1, (long)rounds, new LinearClass(levels + 1, 1), RewardModel.Bernoulli);
        double[] shares = [.. random.Uniforms(levels, 0.2).Select(share => share + 0.05)];
        double[][] contexts = [.. shares.Select((_, level) =>
            Enumerable.Range(0, levels + 1).Select(index => index == 0 ? 0.6 : index == level + 1 ? 0.8 : 0).ToArray())];
        long[] ends = Epochs.Ends(problem);
        var evidence = new Evidence(levels + 1, ends.Length);
        var added = new Square(levels + 1);
        for (int epoch = 0; epoch < ends.Length; epoch++)
        {
            evidence.HasPulls[epoch] = true;
            double length = ends[epoch] - (epoch == 0 ? 0 : ends[epoch - 1]);
            foreach (var (context, share) in contexts.Zip(shares))
            {
                added.SetDiagonal(0);
                added.AddOuterProduct([.. context, .. Square.NewRow(levels + 1)]);
                evidence.Grams[epoch].SetSum(evidence.Grams[epoch], share * length, added);
            }
        }

        var forecaster = new Forecaster(levels + 1);
        new Debiaser(problem, ends, 0.5).Fit(evidence, ends.Length, forecaster);
        // The forecast of a level is then the average of its rewards. κ takes under 10⁻⁶ from its variance. The guard of
        // 10⁻¹² times the trace, which is below 10⁹/N in the direction without data, adds under 10⁻³.
        Assert.All(contexts.Zip(shares), each =>
            Assert.InRange(forecaster.At(each.First).Variance * each.Second * ends[^1], 1 - 1e-6, 1 + 1e-3));
    });

    [Fact]
    public void The_pairs_that_are_watched_cover_every_pattern_of_ties()
    {
        for (int arms = 2; arms <= 12; arms++)
        {
            // A bit for each neighbour says whether it starts a new tier.
            int most = Enumerable.Range(0, 1 << (arms - 1)).Max(gaps =>
            {
                int[] tiers =
                    [.. Convert.ToString(gaps, 2).PadLeft(arms - 1, '0').Split('1').Select(ties => ties.Length + 1)];
                return tiers.Where(size => size > 1).Sum() + tiers.Length - 1;
            });
            Assert.Equal(most, ForecastTest.Pairs(arms, tolerance: 0));
        }
    }

    [Fact]
    public void It_has_far_less_regret_than_interval_chaining_with_collinear_one_hot_codes_too()
    {
        string table = $$"""
            { "type": "dataset", "file": {{Sim.Json(Repository.At("docs/examples/synthetic-applicants.csv"))}},
              "group": "region", "outcome": "repaid", "success": "yes", "features": ["income", "housing"] }
            """;
        Assert.All([Linear, table], environment => Assert.InRange(
            Play(environment, "\"interval-chaining\"", 1e5, 3).Regret().Mean
                / Play(environment, Algorithm, 1e5, 3).Regret().Mean,
            1.7,
            5));
    }

    [Theory]
    [InlineData("twins")]
    [InlineData("strangers")]
    [InlineData("rare")]
    [InlineData("moving")]
    public void Tied_arms_stay_tied(string pattern)
    {
        string environment = $$"""{ "type": "hard-applicants", "pattern": "{{pattern}}", "moveAfter": 1000 }""";
        Assert.InRange(Play(environment, Algorithm, 2000, 100).Summary.UnfairRuns.Count, 0, 5);
    }

    [Theory]
    [InlineData(Algorithm)]
    [InlineData("""{ "type": "kwik-ladder", "learner": "ellipsoid", "ratio": 2 }""")]
    public void It_learns_and_keeps_its_claim_in_a_cohort_with_absences_and_delays(string algorithm)
    {
        const string world = """
            { "type": "cohort", "pulls": 2, "environment": { "type": "sleeping", "availability": 0.8, "environment":
              { "type": "delayed", "delay": 30, "distribution": "geometric", "environment":
                { "type": "linear", "weights": [[0.7, 0.7], [0.7, 0.7], [0.4, 0.4], [0.4, 0.4], [0, 0]] } } } }
            """;
        var cell = Play(world, algorithm, 1e4, 5);
        Assert.Equal((0.05, 0), (cell.Info.ClaimedDelta, cell.Summary.UnfairRuns.Count));
        Assert.True(cell.Regret().Mean < 0.75 * Play(world, "\"uniform\"", 1e4, 5).Regret().Mean);
    }

    [Fact]
    public void Its_claim_is_withdrawn_in_a_world_that_reacts() =>
        Assert.Null(Assess(Sim.Experiment("\"lending\"", Algorithm, 100)).ClaimedDelta);

    [Fact]
    public void Learning_allocates_nothing()
    {
        var cell = Sim.Plan(Sim.Experiment(Linear, Algorithm, 20_000)).Runnable[0];
        Run.For(cell, 1).Complete(CancellationToken.None);
        using var run = Run.For(cell, 1);
        run.Start();
        run.AdvanceTo(1000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(cell.Info.Rounds);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Without_noise_it_soon_parts_all_but_near_ties()
    {
        var cell = Play(NoiselessLinear, Algorithm, 1e4, 5);
        Assert.Equal(0, cell.Summary.UnfairRuns.Count);
        Assert.InRange(cell.Summary.Means["uniform_rounds"].Mean, 1, 1000);
    }

    [Theory]
    [InlineData("pairwise-linear", Linear)]
    [InlineData("pairwise-fair", """{ "type": "stochastic", "means": [0.5, 0.48, 0.46, 0.3] }""")]
    public void A_tolerance_claims_merit_in_place_of_the_papers_rule_and_saves_regret(string type, string environment)
    {
        var strict = Play(environment, $"\"{type}\"", 2e4, 10);
        var lenient = Play(environment, $$"""{ "type": "{{type}}", "tolerance": 0.1 }""", 2e4, 10);
        Assert.Null(lenient.Info.ClaimedDelta);
        Assert.Equal(0.05, lenient.Info.ClaimedNotion.ClaimedDelta);
        Assert.Equal(0, lenient.Summary.Notions.Single().Value.ViolatedRuns.Count);
        Assert.True(lenient.Regret().Mean < strict.Regret().Mean / 1.5);
    }

    [Fact]
    public void Its_claim_is_withdrawn_on_other_functions()
    {
        var cell = Assess(Sim.Experiment(Conjunctions, Algorithm, 100));
        Assert.Null(cell.ClaimedDelta);
        Assert.Contains("only for linear functions", cell.Warnings.Single());
    }

    [Fact]
    public void With_a_tolerance_pairwise_fair_claims_nothing_about_contexts() => Assert.Null(
        Assess(Sim.Experiment(Linear, """{ "type": "pairwise-fair", "tolerance": 0.1 }""", 100)).ClaimedNotion);

    [Fact]
    public void Under_fair_to_kwik_it_claims_nothing() => Assert.Contains(
        Assess(Learning(Linear, """{ "type": "fair-to-kwik", "algorithm": "pairwise-linear" }""", 100)).Warnings,
        warning => warning.Contains("do not depend on earlier play"));

    [Fact]
    public void It_refuses_fixed_means_and_more_state_than_the_limit()
    {
        Assert.Contains("pairwise-fair", Sim.Refusal(Sim.Experiment(ClassicReferenceTests.Three, Algorithm, 100)));
        string experiment = Sim.Experiment("""{ "type": "linear", "arms": 9, "dimension": 999 }""", Algorithm, 1e9);
        Assert.Contains("past the limit", Sim.Refusal(experiment));
    }
}
