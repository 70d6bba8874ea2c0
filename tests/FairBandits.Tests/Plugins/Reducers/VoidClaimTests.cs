using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Reducers;

public class VoidClaimTests
{
    [Theory]
    [InlineData("\"linucb\"")]
    [InlineData("\"fixed-delta-uniform\"")]
    [InlineData("""{ "type": "pairwise-linear", "tolerance": 0.1 }""")]
    [InlineData("""{ "type": "with-quota", "algorithm": "interval-chaining", "shares": [0.1, 0.1] }""")]
    [InlineData(
        """{ "type": "kwik-to-fair", "epsilon": 0.01, "learner": { "type": "strehl-littman", "alpha1": 1 } }""")]
    public void A_learner_made_from_an_algorithm_without_the_claim_promises_nothing_and_nor_does_its_reducer(
        string part)
    {
        string learner = $$"""{ "type": "fair-to-kwik", "algorithm": {{part}} }""";
        Assert.Null(Assess(Learning(Linear, learner, 1000)).ClaimedDelta);
        Assert.All(Reducers(learner), reducer => Assert.Null(Claim(Linear, reducer)));
    }

    [Fact]
    public void The_same_reducers_keep_their_claim_over_a_fair_algorithm() => Assert.All(
        Reducers("""{ "type": "fair-to-kwik", "algorithm": "interval-chaining" }"""),
        reducer => Assert.Equal(0.05, Claim(Linear, reducer)));

    [Fact]
    public void A_reducer_loses_its_claim_where_an_assumption_of_its_learner_fails()
    {
        Assert.All(
            Reducers("\"long-runs-only\""), reducer => Assert.Null(Claim(ClassicReferenceTests.Three, reducer, 50)));

        // The last epoch is long enough, and the first is not.
        const string doubling = """{ "type": "kwik-to-fair", "learner": "long-runs-only", "doubling": true }""";
        Assert.Null(Claim(ClassicReferenceTests.Three, doubling));
        Assert.Equal(0.05, Claim(ClassicReferenceTests.Three, doubling.Replace("true", "false")));
    }

    [Fact]
    public void A_listed_mean_that_only_clipping_would_bring_into_range_is_refused()
    {
        const string clipped = """
            { "type": "listed-contexts", "distribution": "constant",
              "contexts": [[1e-5, 0], [0, 1], [0.6, 0.8]], "weights": [[-9e-8, 0.5], [-9e-8, 0.5]] }
            """;
        Assert.All(Reducers("\"span\""), reducer =>
            Assert.Contains("mean -9E-13 at context 1", Sim.Refusal(Sim.Experiment(clipped, reducer, 100))));
    }

    [Fact]
    public void A_listed_mean_that_rounding_alone_put_out_of_range_is_still_played()
    {
        const string diagonal = "[[0.7071067811865476, 0.7071067811865476]]";
        string world = $$"""{ "type": "listed-contexts", "contexts": {{diagonal}}, "weights": {{diagonal}} }""";
        Assert.Equal(100, Play(world, "\"uniform\"", 100).Summary.Means["reward"].Mean);
    }

    private static string[] Reducers(string learner) =>
    [
        $$"""{ "type": "kwik-ladder", "learner": {{learner}} }""",
        $$"""{ "type": "kwik-to-fair", "epsilon": 0.2, "learner": {{learner}} }""",
    ];

    private static double? Claim(string environment, string algorithm, int rounds = 1000) =>
        Assess(Sim.Experiment(environment, algorithm, rounds)).ClaimedDelta;
}

[Component("fixed-delta-uniform", "Claims a δ that a reducer cannot set.")]
public sealed record FixedDeltaOptions : AlgorithmOptions
{
    public override double? ClaimedDelta => 0.05;

    public override WorldFeatures Serves => WorldFeatures.All;

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new FairBandits.Baselines.UniformOptions().Create(problem, random);
}

[Component("long-runs-only", "A coin learner whose proof needs a hundred rounds.")]
public sealed record LongRunsOnlyOptions : LearnerOptions
{
    public override IReadOnlyList<Assumption> Assumes =>
        [new(problem => problem.Horizon < 100 ? "it is short." : null)];

    private FairBandits.Learners.CoinOptions Coin => new() { Epsilon = Epsilon, Delta = Delta };

    public override double Bound(Problem problem) => Coin.Bound(problem);

    public override ILearner Create(Problem problem, RandomStream random) => Coin.Create(problem, random);
}
