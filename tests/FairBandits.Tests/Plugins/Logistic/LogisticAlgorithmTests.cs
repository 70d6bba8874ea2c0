using FairBandits.Logistic;
using FairBandits.Logistic.Evidence;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Logistic;

public class LogisticAlgorithmTests
{
    private const string Chaining = "\"logistic-chaining\"", Ucb = "\"logistic-ucb\"";
    private const string Five = """
        { "type": "logistic", "weights": [[3, 1], [3, 1], [2, -2], [2, -2], [-3, -1]] }
        """;

    [Theory]
    [InlineData(Five)]
    [InlineData($$"""{ "type": "accepting", "cost": 0.6, "environment": {{Five}} }""")]
    [InlineData($$"""{ "type": "full-information", "environment": {{Five}} }""")]
    [InlineData($$"""
        { "type": "cohort", "pulls": 2, "environment": { "type": "sleeping", "availability": 0.8, "environment":
          { "type": "delayed", "delay": 30, "distribution": "geometric", "environment": {{Five}} } } }
        """)]
    [InlineData($$"""
        { "type": "accepting", "cost": 0.6, "environment":
          { "type": "sleeping", "availability": 0.3, "environment": {{Five}} } }
        """)]
    public void Both_learn_in_every_world_and_chaining_keeps_its_claim(string world)
    {
        var fair = Play(world, Chaining, 1e4, 3);
        Assert.Equal((0.05, 0), (fair.Info.ClaimedDelta, fair.Summary.UnfairRuns.Count));
        double withoutLearning = Play(world, Chaining, 5, 100).Regret().Mean / 5 * 1e4;
        Assert.InRange(fair.Regret().Mean, Play(world, Ucb, 1e4, 3).Regret().Mean, withoutLearning / 2);
    }

    [Theory]
    [InlineData(0.05, 1, 2, false)]
    [InlineData(0.5, 1, 2, false)]
    [InlineData(0.5, 2, 3, false)]
    [InlineData(0.5, 1, 2, true)]
    public void Tied_arms_are_parted_in_at_most_a_share_delta_of_runs(
        double delta, int dimension, int arms, bool shared)
    {
        const int runs = 200;
        var functions = new LogisticClass(dimension, 1);
        var problem = new Problem(arms, 1000, functions, RewardModel.Bernoulli) { SharesWeights = shared };
        int unfair = 0;
        Seeded.Cases(runs, random =>
        {
            var algorithm = new LogisticChainingOptions { Delta = delta }.Create(problem, random);
            var distribution = new Distribution(arms);
            for (int round = 0; round < problem.Horizon; round++)
            {
                var contexts = new Contexts(random.Uniforms(arms * dimension, 1 / Math.Sqrt(dimension)), arms);
                algorithm.Decide(contexts, distribution);
                if (distribution.Support.Length < arms)
                {
                    unfair++;
                    return;
                }

                algorithm.Learn(contexts, distribution.Sample(random), random.NextBernoulli(0.5));
            }
        });
        Assert.InRange(unfair, 0, delta * runs);
    }

    [Theory]
    [InlineData("[[60], [90]]")]
    [InlineData("[[-900], [-1000]]")]
    [InlineData("[[1e6, -1e6], [-1e6, 1e6]]")]
    [InlineData("[[0, 0], [0, 0]], \"distribution\": \"constant\"")]
    public void Means_that_round_to_the_same_number_are_not_parted(string weights)
    {
        string world = $$"""{ "type": "logistic", "weights": {{weights}} }""";
        Assert.Equal(0, Play(world, Chaining, 5000, 2).Summary.UnfairRuns.Count);
    }

    [Fact]
    public void One_model_for_all_parts_applicants_whose_intervals_overlap()
    {
        var random = new RandomStream(1);
        var problem = new Problem(2, 2000, new LogisticClass(2, 4), RewardModel.Bernoulli) { SharesWeights = true };
        var algorithm = new LogisticChainingOptions().Create(problem, random);
        for (int round = 0; round < problem.Horizon; round++)
        {
            double merit = random.NextDouble() - 0.5;
            double reward = random.NextBernoulli(1 / (1 + Math.Exp(-4 * merit)));
            algorithm.Learn(new Contexts([0.5, merit, 0, 0], 2), 0, reward);
        }

        var distribution = new Distribution(2);
        algorithm.Decide(new Contexts([0.5, 0.1, 0.5, 0.101], 2), distribution);
        Assert.Equal([1], distribution.Support.ToArray());
        var intervals = (IIntervalSource)algorithm;
        Assert.True(intervals.Interval(0, [0.5, 0.1]).Upper > intervals.Interval(1, [0.5, 0.101]).Lower);
        algorithm.Decide(new Contexts([0.5, 0.1, 0.5, 0.1], 2), distribution);
        Assert.Equal(2, distribution.Support.Length);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_000)]
    [InlineData(Limits.Rounds)]
    public void The_stages_share_out_delta_and_no_more(long horizon)
    {
        var stages = new Stages(new Problem(2, horizon, new LogisticClass(1, 1), RewardModel.Bernoulli));
        Assert.Equal(1, Enumerable.Range(0, stages.Count).Sum(stages.Share), 1e-12);
    }

    [Fact]
    public void The_baselines_index_is_the_penalised_fit_plus_alpha_standard_errors()
    {
        // With λ = 1/S² = 1/ln 3, four rewards of 1 give θ̂ = ln 3, as 4(1 − ¾) = λθ̂. Then H = 4·¾·¼ + λ.
        double fit = Math.Log(3), error = 1 / Math.Sqrt(0.75 + 1 / fit);
        var problem = new Problem(1, 10, new LogisticClass(1, Math.Sqrt(fit)), RewardModel.Bernoulli);
        var algorithm = new LogisticUcbOptions().Create(problem, new RandomStream(1));
        for (int round = 0; round < 4; round++)
            algorithm.Learn(new Contexts([1], 1), 0, 1);
        Assert.Equal(1 / (1 + Math.Exp(-fit - 2 * error)), ((IIntervalSource)algorithm).Interval(0, [1]).Upper, 1e-4);
    }

    [Theory]
    [InlineData(Chaining)]
    [InlineData(Ucb)]
    public void Memory_stops_growing_though_no_context_returns(string algorithm)
    {
        const string world = """{ "type": "logistic", "weights": [[2, -1]] }""";
        using var run = Run.For(Sim.Plan(Sim.Experiment(world, algorithm, 250_000)).Runnable[0], 1);
        run.Start();
        run.AdvanceTo(100_000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(250_000);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Results_do_not_depend_on_vector_instructions()
    {
        using var scratch = new Scratch();
        const string world = """{ "type": "logistic", "arms": 2, "dimension": { "sweep": [3, 13] }, "norm": 8 }""";
        scratch.Write("logistic.json", Sim.Experiment(world, $"{Chaining}, {Ucb}", 3000));
        foreach (string on in new[] { "0", "1" })
        {
            string[] arguments = ["run", "logistic.json", "--out", on, "--no-report"];
            Launch.Run(Launch.Cli, scratch.Path, arguments, ("DOTNET_EnableHWIntrinsic", on)).Expect(0);
        }

        Assert.Equal(scratch.Read("1/runs.csv"), scratch.Read("0/runs.csv"));
    }

    [Fact]
    public void The_claim_is_withdrawn_on_other_functions()
    {
        var cell = Assess(Sim.Experiment(Linear, Chaining, 100));
        Assert.Null(cell.ClaimedDelta);
        Assert.Contains("only for logistic functions", cell.Warnings.Single());
    }

    [Theory]
    [InlineData(ClassicReferenceTests.Three, "needs contexts")]
    [InlineData("""{ "type": "linear", "arms": 2, "dimension": 2, "distribution": "gaussian" }""", "in [0,1]")]
    [InlineData("""{ "type": "logistic", "arms": 1000, "dimension": 1024 }""", "GB of memory")]
    public void A_problem_that_cannot_be_served_is_refused(string world, string reason) => Assert.All(
        [Chaining, Ucb], algorithm => Assert.Contains(reason, Sim.Refusal(Sim.Experiment(world, algorithm, 1000))));
}
