using System.Collections.Concurrent;
using FairBandits.Fair;
using static FairBandits.Tests.Plugins.Contextual;
using static FairBandits.Tests.Support.Worlds;

namespace FairBandits.Tests.Plugins.Fair;

/// <summary>The stock algorithms where any subset is accepted, all rewards are revealed, or weights are shared.</summary>
public class AcceptingTests
{
    private static readonly string Five = Means(0.9, 0.7, 0.7, 0.25, 0.1);
    private static readonly ConcurrentDictionary<string, double> UniformRegrets = [];

    public static TheoryData<string, bool> Algorithms => new()
    {
        { "\"fair-bandits\"", false },
        { "\"pairwise-fair\"", false },
        { "\"ucb1\"", false },
        { "\"sliding-ucb\"", false },
        { "\"kl-ucb\"", false },
        { "\"thompson\"", false },
        { "\"epsilon-greedy\"", false },
        { "\"interval-chaining\"", true },
        { "\"pairwise-linear\"", true },
        { "\"linucb\"", true },
        { "\"lin-thompson\"", true },
    };

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void It_learns_whom_to_accept_and_keeps_any_claim(string algorithm, bool isLinear) => Assert.All(
        [Accepting(isLinear ? Linear : Five), Accepting((isLinear ? Linear : Five).Sleeping(0.7).Delayed(5))],
        world => LearnsAndKeepsItsClaim(world, algorithm));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void It_learns_from_all_rewards_and_keeps_any_claim(string algorithm, bool isLinear) => Assert.All(
        [Revealing(isLinear ? Linear : Five), Accepting(Revealing(isLinear ? Linear : Five))],
        world => LearnsAndKeepsItsClaim(world, algorithm));

    [Fact]
    public void Shared_weights_give_every_arm_the_interval_of_one_model_at_the_whole_delta()
    {
        var problem = new Problem(4, 100, new LinearClass(1, 1), RewardModel.Bernoulli) { SharesWeights = true };
        var algorithm = new IntervalChainingOptions { Shared = true }.Create(problem, new RandomStream(1));
        for (int pull = 0; pull < 99; pull++)
            algorithm.Learn(new Contexts([1, 1, 1, 1], 4), pull % 3, pull % 3 == 0 ? 0 : 1);

        // V = 100, and the rewards sum to 66.
        double reach = (0.5 * Math.Sqrt(Math.Log(100) + 2 * Math.Log(20)) + 1) / 10;
        var (lower, upper) = ((IIntervalSource)algorithm).Interval(3, [1]);
        Assert.Equal(0.66 - reach, lower, 1e-12);
        Assert.Equal(0.66 + reach, upper, 1e-12);

        var distribution = new Distribution(4);
        algorithm.Decide(new Contexts([0.1, 1, 0.2, 0.9], 4), distribution);
        Assert.Equal([1, 3], distribution.Support.ToArray());
    }

    [Fact]
    public void Shared_weights_are_refused_unless_the_world_declares_them() => Assert.Contains(
        "Remove \"shared\"", Sim.Refusal(Sim.Experiment(Linear, """{ "type": "interval-chaining", "shared": true }""", 10)));

    private static void LearnsAndKeepsItsClaim(string world, string algorithm)
    {
        int rounds = world.Contains("linear") ? 30_000 : 5000;
        var cell = Play(world, algorithm, rounds);
        double uniform = UniformRegrets.GetOrAdd(world, _ => Play(world, "\"uniform\"", rounds).Regret().Mean);
        Assert.InRange(cell.Regret().Mean, 0, uniform / 2);
        if (cell.Info.ClaimedDelta is not null)
            Assert.Equal(0, cell.Summary.UnfairRuns.Count);
    }

    private static string Accepting(string inner) => $$"""{ "type": "accepting", "cost": 0.5, "environment": {{inner}} }""";

    private static string Revealing(string inner) => $$"""{ "type": "full-information", "environment": {{inner}} }""";
}
