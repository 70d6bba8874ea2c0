using System.Text.RegularExpressions;
using FairBandits.Reducers;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Reducers;

public class KwikToFairTests
{
    private const string Three = ClassicReferenceTests.Three;
    private const string OverCoin = """{ "type": "kwik-to-fair", "learner": "coin" }""";

    [Fact]
    public void The_derived_parameters_match_the_reference()
    {
        var cell = Assess(Sim.Experiment(Three, OverCoin, 1e5));
        Assert.Equal(0.0817, cell.Derived["epsilon_star"], 0.00005);
        Assert.Equal(2723, cell.Derived["m"]);
        Assert.Equal(1, cell.Derived["delta_star"] * 3e15, 1e-12);
        Assert.Empty(cell.Warnings);
    }

    [Theory]
    [InlineData(0, 1000)]
    [InlineData(5, 2000)]
    public void Late_labels_double_the_questions_that_a_learner_is_told_to_expect(double delay, double questions)
    {
        var problem = new Problem(2, 1000, new ConstantClass(), RewardModel.Bernoulli) { MeanDelay = delay };
        var epoch = new KwikToFairOptions { Learner = new NeverSureOptions(), Epsilon = 0.1 }.Epochs(problem).Single();
        Assert.Equal(questions, epoch.Bound);
    }

    [Fact]
    public void Delta_star_survives_the_longest_horizon() => Assert.Equal(1, Assess(Sim.Experiment(Three, OverCoin, 1e12)).Derived["delta_star"] * 3e36, 1e-12);

    [Theory]
    [InlineData(OverCoin, 100, "will stay uniform")]
    [InlineData("""{ "type": "kwik-to-fair", "learner": "coin", "epsilon": 0.01 }""", 1e4, "may stay uniform")]
    [InlineData("""{ "type": "kwik-to-fair", "learner": "coin", "epsilon": 0.05, "doubling": true }""", 1e4, "may stay uniform")]
    public void The_horizon_that_the_warning_suggests_ends_uniform_play(string algorithm, double rounds, string verdict)
    {
        const string apart = """{ "type": "stochastic", "means": [1, 0] }""";
        var before = Play(apart, algorithm, rounds);
        Assert.Contains(verdict, before.Info.Warnings.Single());
        Assert.Equal(rounds, before.Summary.Means["uniform_rounds"].Mean);

        double suggested = double.Parse(Regex.Match(before.Info.Warnings[0], "use ([0-9,]+) rounds").Groups[1].Value);
        var after = Play(apart, algorithm, suggested);
        Assert.Empty(after.Info.Warnings);
        Assert.True(after.Summary.Means["uniform_rounds"].Mean < suggested);
    }

    [Fact]
    public void The_warning_suggests_the_least_epsilon_that_leaves_time_to_learn() =>
        // 3 · ln(6·10¹²)/(2ε²) < 10⁴ from ε = 0.0664.
        Assert.Contains("\"epsilon\" of at least 0.07 ", Assess(Sim.Experiment(Three, """{ "type": "kwik-to-fair", "learner": "coin", "epsilon": 0.01 }""", 1e4)).Warnings.Single());

    [Fact]
    public void Only_an_abstention_earns_a_label() =>
        // The fixture throws at any other label. Five labels for each of three arms end uniform play.
        Assert.InRange(Play(Three, """{ "type": "kwik-to-fair", "learner": "boastful-learner", "epsilon": 0.01 }""", 1000).Summary.Means["uniform_rounds"].Mean, 15, 999);

    [Theory]
    [InlineData("""{ "type": "stochastic", "means": [0.5, 0.5, 0.49, 0] }""", "\"coin\"")]
    [InlineData("""{ "type": "stochastic", "means": [5, 5, -5], "distribution": "gaussian", "sigma": 4 }""", "\"coin\"")]
    [InlineData("""{ "type": "conjunction", "dimension": 3, "targets": [[1], [1], [2, 3]] }""", ConjunctionLearner)]
    [InlineData("""{ "type": "linear", "weights": [[0.7, 0.7], [0.7, 0.7], [0, 0]] }""", "\"ellipsoid\"")]
    public void Play_leaves_uniform_and_stays_fair_to_ties(string environment, string learner)
    {
        var cell = Play(environment, $$"""{ "type": "kwik-to-fair", "learner": {{learner}} }""", 3e4, 20);
        Assert.Equal(0, cell.Summary.UnfairRuns.Count);
        Assert.True(cell.Summary.Means["uniform_rounds"].Mean < 3e4);
    }

    [Fact]
    public void Rounding_does_not_part_equal_arms_of_an_exact_learner() => Seeded.Cases(50, random =>
    {
        var problem = new Problem(2, 100, new LinearClass(2, 1), RewardModel.Noiseless);
        var algorithm = new KwikToFairOptions { Learner = new FairBandits.Learners.SpanLearnerOptions() }.Create(problem, random);
        for (int label = 0; label < 4; label++)
        {
            var contexts = new Contexts(random.Uniforms(4, 0.7), 2);
            algorithm.Learn(contexts, label % 2, 0.3 * contexts[label % 2][0] + 0.7 * contexts[label % 2][1]);
        }

        var distribution = new Distribution(2);
        algorithm.Decide(new Contexts([0.3, 0.4, 0.3, 0.4], 2), distribution);
        Assert.Equal(0.5, distribution[0]);
        algorithm.Decide(new Contexts([0.3, 0.4, 0.3, 0.4 - 1e-7], 2), distribution);
        Assert.Equal(1, distribution[0]);
    });

    [Fact]
    public void Doubling_starts_afresh_after_two_four_and_eight_rounds()
    {
        var problem = new Problem(1, 20, new ConjunctionClass(1), RewardModel.Noiseless);
        var algorithm = new KwikToFairOptions { Learner = new FairBandits.Learners.ConjunctionLearnerOptions(), Doubling = true }.Create(problem, new RandomStream(1));
        var ignorant = new List<int>();
        for (int round = 1; round <= 20; round++)
        {
            if (((IIntervalSource)algorithm).Interval(0, [0]).Upper == 1)
                ignorant.Add(round);
            algorithm.Learn(new Contexts([0], 1), 0, 0);
        }

        Assert.Equal([1, 3, 7, 15], ignorant);
    }

    [Theory]
    [InlineData(14, 3)]
    [InlineData(15, 4)]
    public void An_epoch_gets_its_share_of_delta(int rounds, int epoch) => Assert.Equal(
        6 * 0.05 / Math.Pow(Math.PI * epoch, 2) / (3 * Math.Pow(4, epoch)),
        Assess(Sim.Experiment(Three, """{ "type": "kwik-to-fair", "learner": "coin", "doubling": true }""", rounds)).Derived["delta_star"], 1e-18);

    private sealed record NeverSureOptions : LearnerOptions
    {
        public override double Bound(Problem problem) => problem.Horizon;

        public override ILearner Create(Problem problem, RandomStream random) => throw new NotSupportedException();
    }
}
