using FairBandits.Learners;
using FairBandits.Reducers;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Reducers;

public class KwikLadderTests
{
    private const string Three = ClassicReferenceTests.Three;

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Every_decision_is_that_of_asking_every_rung_in_every_round(int dimension) => Seeded.Cases(5, random =>
    {
        const int arms = 3, rounds = 2500;
        var problem = new Problem(
            arms, rounds, dimension == 0 ? new ConstantClass() : new LinearClass(dimension, 1), RewardModel.Bernoulli);
        LearnerOptions learner = dimension == 0 ? new CoinOptions() : new EllipsoidOptions();
        var fast = new KwikLadderOptions { Learner = learner, Ratio = 2 }.Create(problem, random);
        double[] accuracies = [0.5, 0.25, 0.125, 0.0625, 0.03125];
        ILearner[][] literal = [.. Enumerable.Range(0, arms).Select(_ =>
            Array.ConvertAll(accuracies, epsilon =>
                (learner with { Epsilon = epsilon, Delta = 0.05 / arms / 5 }).Create(problem, random)))];

        var contexts = new Contexts(new double[arms * dimension], arms);
        Distribution actual = new(arms), expected = new(arms);
        int notUniform = 0;
        for (int round = 1; round <= rounds; round++)
        {
            // Contexts often repeat, which is when answers are remembered.
            if (random.NextInt(2) == 0)
                contexts = new Contexts(random.Uniforms(arms * dimension, 0.7), arms);
            var intervals = Enumerable.Range(0, arms).Select(Interval).ToArray();
            expected.SetChain(
                [.. intervals.Select(interval => interval.Lower)],
                [.. intervals.Select(interval => interval.Upper)]);
            fast.Decide(contexts, actual);
            Assert.Equal(expected.Support, actual.Support);
            notUniform += actual.Support.Length < arms ? 1 : 0;

            int arm = actual.Sample(random);
            double reward =
                random.NextBernoulli(0.35 * arm * (dimension == 0 ? 1 : contexts[arm][0] + contexts[arm][1]));
            fast.Learn(contexts, arm, reward);
            foreach (var rung in literal[arm].Where(rung => rung.Predict(contexts[arm]) is null))
                rung.Learn(contexts[arm], reward);
        }

        Assert.True(notUniform > 50);

        (double Lower, double Upper) Interval(int arm)
        {
            double?[] predictions = Array.ConvertAll(literal[arm], rung => rung.Predict(contexts[arm]));
            double lower = predictions.Select((value, rung) => value - accuracies[rung] - 1e-9).Append(0).Max().Value;
            double upper = predictions.Select((value, rung) => value + accuracies[rung] + 1e-9).Append(1).Min().Value;
            return lower <= upper ? (lower, upper) : (0, 1);
        }
    });

    [Fact]
    public void Its_regret_matches_the_reference() =>
        Statistically.Agrees(134, 4, Play(Three, Over("coin"), 1e5, 30).Regret());

    [Fact]
    public void The_rungs_run_from_a_half_down_to_one_over_the_root_of_the_horizon()
    {
        // ½ / 1.25²² = 0.00369 and ½ / 1.25²³ = 0.00295, against 1/√10⁵ = 0.00316.
        var derived = Assess(Sim.Experiment(Three, Over("coin"), 1e5)).Derived;
        Assert.Equal(23, derived["rungs"]);
        Assert.Equal(0.05 / 3 / 23, derived["delta_star"], 1e-15);
        Assert.Equal(1, Assess(Sim.Experiment(Conjunctions, Over("conjunction"), 1e5)).Derived["rungs"]);
        Assert.Equal(1, Assess(Sim.Experiment(Three, Over("coin"), 1)).Derived["rungs"]);
    }

    [Theory]
    [InlineData("""{ "type": "stochastic", "means": [0.5, 0.5, 0.49, 0] }""", "coin")]
    [InlineData(
        """{ "type": "stochastic", "means": [500, 500, -500], "distribution": "gaussian", "sigma": 400 }""", "coin")]
    [InlineData(
        """{ "type": "stochastic", "means": [5e-4, 5e-4, 0], "distribution": "gaussian", "sigma": 1e-4 }""", "coin")]
    [InlineData("""{ "type": "conjunction", "dimension": 3, "targets": [[1], [1], [2, 3]] }""", "conjunction")]
    [InlineData("""{ "type": "linear", "weights": [[0.7, 0.7], [0.7, 0.7], [0, 0]] }""", "ellipsoid")]
    public void Play_leaves_uniform_on_any_scale_and_stays_fair_to_ties(string environment, string learner)
    {
        var cell = Play(environment, Over(learner), 4000, 10);
        Assert.Equal(0, cell.Summary.UnfairRuns.Count);
        Assert.InRange(cell.Summary.Means["uniform_rounds"].Mean, 1, 3000);
    }

    [Fact]
    public void Only_an_abstention_earns_a_label() =>
        // The fixture throws at any other label.
        Assert.Equal(0, Play(Three, Over("boastful-learner"), 1000).Summary.Failed);

    [Fact]
    public void A_learners_refusal_is_passed_on() =>
        Assert.Contains("its learner: it ignores contexts", Sim.Refusal(Sim.Experiment(Linear, Over("coin"), 100)));

    [Fact]
    public void A_learner_that_cannot_keep_its_promise_at_the_finer_rungs_costs_the_claim()
    {
        const string ladder =
            """{ "type": "kwik-ladder", "learner": { "type": "strehl-littman", "alpha1": 0.01, "alpha2": 0.01 } }""";
        var cell = Assess(Sim.Experiment(Linear, ladder, 1e5));
        Assert.Null(cell.ClaimedDelta);
        Assert.Contains("not within ε = 0.00369", cell.Warnings.Single());
    }

    [Fact]
    public void The_warning_of_uniform_play_points_to_the_ladder() => Assert.Contains(
        "kwik-ladder",
        Assess(Sim.Experiment(Three, """{ "type": "kwik-to-fair", "learner": "coin" }""", 100)).Warnings.Single());

    private static string Over(string learner) => $$"""{ "type": "kwik-ladder", "learner": "{{learner}}" }""";
}
