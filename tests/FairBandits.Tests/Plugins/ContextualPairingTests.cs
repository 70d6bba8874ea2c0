using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins;

public class ContextualPairingTests
{
    private const string Three = ClassicReferenceTests.Three;
    private const string Gaussian = """{ "type": "stochastic", "means": [3, -2], "distribution": "gaussian", "sigma": 2 }""";
    private const string Huge = """{ "type": "linear", "arms": 1000, "dimension": 1024 }""";

    [Theory]
    [InlineData(Conjunctions, "\"ellipsoid\"", "learns linear functions, not conjunctions")]
    [InlineData(Conjunctions, "\"span\"", "learns linear functions")]
    [InlineData(Three, "\"strehl-littman\"", "Use the learner \"coin\"")]
    [InlineData(Linear, "\"span\"", "labels without noise")]
    [InlineData(Linear, "\"coin\"", "ignores contexts")]
    [InlineData(Linear, "\"tabular\"", "too many to count")]
    [InlineData(Linear, ConjunctionLearner, "not linear functions")]
    [InlineData(Three, """{ "type": "coin", "epsilon": 0 }""", "\"epsilon\" above 0")]
    [InlineData(Three, """{ "type": "fair-to-kwik", "algorithm": "thompson" }""", "sampling-only")]
    [InlineData(Three, """{ "type": "fair-to-kwik", "algorithm": { "type": "kwik-to-fair", "learner": "coin" } }""", "its algorithm: its learner: it ignores contexts")]
    [InlineData(Gaussian, """{ "type": "fair-to-kwik", "algorithm": "uniform" }""", "unbounded")]
    [InlineData(Linear, """{ "type": "fair-to-kwik", "algorithm": "interval-chaining", "epsilon": 0 }""", "at least 0.0001")]
    public void A_learner_that_cannot_work_is_refused(string environment, string learner, string reason) =>
        Assert.Contains(reason, Sim.Refusal(Learning(environment, learner, 1000)));

    [Theory]
    [InlineData(Linear, """{ "type": "linucb", "lambda": 0 }""", "\"lambda\" is 0")]
    [InlineData(Three, "\"linucb\"", "needs contexts")]
    [InlineData(Three, "\"interval-chaining\"", "needs contexts")]
    [InlineData(Linear, "\"conjunction-bandit\"", "needs conjunctions")]
    [InlineData(Gaussian, "\"thompson\"", "rewards in [0,1]")]
    [InlineData(Linear, """{ "type": "kwik-to-fair", "learner": "ellipsoid", "epsilon": 0 }""", "\"epsilon\" above 0")]
    [InlineData(Linear, """{ "type": "kwik-to-fair", "learner": { "type": "fair-to-kwik", "algorithm": "interval-chaining" } }""", "no finite bound")]
    [InlineData(Three, """{ "type": "kwik-to-fair", "learner": "coin", "delta": 1e-305 }""", "too small")]
    [InlineData(Huge, "\"linucb\"", "GB of memory")]
    [InlineData(Huge, "\"lin-thompson\"", "GB of memory")]
    [InlineData(Huge, "\"interval-chaining\"", "GB of memory")]
    [InlineData(Huge, """{ "type": "kwik-to-fair", "learner": "ellipsoid" }""", "GB of memory")]
    public void An_algorithm_that_cannot_work_is_refused(string environment, string algorithm, string reason) =>
        Assert.Contains(reason, Sim.Refusal(Sim.Experiment(environment, algorithm, 1000)));

    [Theory]
    [InlineData(Conjunctions, "\"interval-chaining\"", "only for linear functions")]
    [InlineData(Conjunctions, "\"linucb\"", "may never learn")]
    [InlineData(Three, """{ "type": "kwik-to-fair", "learner": { "type": "coin", "epsilon": 0.3 } }""", "is replaced by ε*")]
    public void An_algorithm_outside_its_guarantee_is_warned_of(string environment, string algorithm, string warning) =>
        Assert.Contains(warning, Assess(Sim.Experiment(environment, algorithm, 1e5)).Warnings.Single());

    [Theory]
    [InlineData("""{ "type": "fair-to-kwik", "algorithm": "linucb" }""", "claims no fairness")]
    [InlineData("""{ "type": "fair-to-kwik", "algorithm": "fair-bandits" }""", "only for fixed means")]
    [InlineData(
        """
        { "type": "fair-to-kwik", "epsilon": 0.5,
          "algorithm": { "type": "kwik-to-fair", "learner": "ellipsoid", "epsilon": 0.07 } }
        """,
        "inner \"epsilon\" of 0.062")]
    [InlineData("""{ "type": "strehl-littman", "alpha1": 0.1 }""", "not within ε")]
    public void A_learner_outside_its_guarantee_is_warned_of(string learner, string warning) =>
        Assert.Contains(warning, Assess(Learning(Linear, learner, 1e7)).Warnings.Single());

    [Theory]
    [InlineData(Linear, "\"linucb\"")]
    [InlineData(Linear, "\"lin-thompson\"")]
    [InlineData(Linear, "\"interval-chaining\"")]
    [InlineData(Linear, """{ "type": "kwik-to-fair", "learner": "strehl-littman" }""")]
    [InlineData(Linear, """{ "type": "kwik-to-fair", "epsilon": 0.4, "learner": { "type": "fair-to-kwik", "algorithm": "interval-chaining" } }""")]
    [InlineData(NoiselessLinear, """{ "type": "kwik-to-fair", "learner": "span" }""")]
    [InlineData(Conjunctions, FairConjunctions)]
    [InlineData(Conjunctions, "\"conjunction-bandit\"")]
    [InlineData(Conjunctions, """{ "type": "kwik-to-fair", "learner": "tabular" }""")]
    [InlineData(Three, "\"kl-ucb\"")]
    [InlineData(Three, "\"thompson\"")]
    [InlineData(Three, "\"epsilon-greedy\"")]
    public void A_tick_allocates_nothing_once_every_context_has_been_seen(string environment, string algorithm)
    {
        var run = Run.For(Sim.Plan(Sim.Experiment(environment, algorithm, 1e4)).Runnable[0], 1);
        run.Start();
        run.AdvanceTo(5000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(10_000);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void Results_do_not_depend_on_vector_instructions()
    {
        using var scratch = new Scratch();
        scratch.Write("linear.json", """
            { "rounds": 1500, "environments": [{ "type": "linear", "arms": 3, "dimension": { "sweep": [3, 13] } }],
              "algorithms": ["linucb", "lin-thompson", "interval-chaining"], "learners": [{ "type": "ellipsoid", "epsilon": 0.5 }] }
            """);
        foreach (string on in new[] { "0", "1" })
            Launch.Run(Launch.Cli, scratch.Path, ["run", "linear.json", "--out", on, "--no-report"], ("DOTNET_EnableHWIntrinsic", on)).Expect(0);
        Assert.Equal(scratch.Read("1/runs.csv"), scratch.Read("0/runs.csv"));
        Assert.Equal(scratch.Read("1/learner-runs.csv"), scratch.Read("0/learner-runs.csv"));
    }
}
