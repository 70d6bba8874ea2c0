namespace FairBandits.Tests.Engine;

public sealed class NotionTests : IDisposable
{
    private const string Three = """{ "type": "stochastic", "means": [0.5, 0.5, 0.8] }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Merit_at_tolerance_0_agrees_with_the_audit_on_every_run()
    {
        const string algorithms =
            """ "ucb1", "uniform", "epsilon-greedy", "exposure-ucb", { "type": "fair-bandits", "delta": 0.99 } """;
        Sim.Run(Sim.Experiment(Three, algorithms, 3000, 10, "\"notions\": [\"merit\"]"), new RunSettings(scratch.Path));
        Assert.Equal(
            Folders.Rows(scratch["runs.csv"]).Select(row => (row["unfair_rounds"], row["first_unfair_round"])),
            Folders.Rows(scratch["notions.csv"]).Select(row => (row["violated_rounds"], row["first_violated_round"])));
    }

    [Fact]
    public void Memoryless_notions_and_the_metrics_of_arms_have_the_same_values_over_leaps()
    {
        const string more =
            """ "leap": true, "notions": ["merit", "exposure"], "metrics": ["arm-exposure", "arm-reward"] """;
        string experiment = Sim.Experiment(Three, """{ "type": "pairwise-fair", "tolerance": 0.5 }""", 1e5, more: more);
        var cell = Sim.Plan(experiment).Runnable[0];
        Assert.All(Enumerable.Range(1, 10), replicate =>
        {
            using AlgorithmRun leaping = new(cell, replicate), stepping = new(cell, replicate) { RefusesLeaps = true };
            RunResult leapt = leaping.Complete(default), stepped = stepping.Complete(default);
            Assert.InRange(leaping.RoundsLeapt, 9e4, 1e5);
            Assert.Equivalent(Watched(stepped), Watched(leapt), strict: true);
        });

        static Dictionary<string, double[]> Watched(RunResult result) =>
            result.Values.Where(pair => pair.Key != Keys.Regret).ToDictionary();
    }

    [Fact]
    public void A_sampler_is_judged_only_by_notions_that_need_no_distribution()
    {
        const string notions = """ "notions": ["exposure", { "type": "quota", "shares": [0.3, 0.3, 0.3] }] """;
        string experiment = Sim.Experiment(Three, "\"thompson\"", 1000, 2, notions);
        var cell = Sim.Run(experiment, new RunSettings(scratch.Path)).Cells[0];
        Assert.Equal(["quota"], cell.Summary.Notions.Keys);
        Assert.Contains("sampling-only", cell.Info.Notions[0].WhyEmpty);
        Assert.Equal(
            [true, false, true, false], Folders.Rows(scratch["notions.csv"]).Select(row => row["amount"] == ""));
    }

    [Fact]
    public void A_claimed_rule_is_audited_unlisted_and_the_claim_is_judged_by_it_alone()
    {
        const string algorithms =
            """{ "type": "with-quota", "algorithm": "ucb1", "shares": [0.2, 0.2, 0.2] }, "boastful", "ucb1" """;
        scratch.Write("e.json", Sim.Experiment(Three, algorithms, 2000, 20));
        string table = Cli("run", "e.json", "--out", "out", "--no-report");
        Assert.Matches(@"with-quota .*0% for quota\s", table);
        Assert.Matches(@"boastful .*5% for merit \(broken\)", table);
        Assert.All(
            table.Split('\n').Where(line => line.StartsWith("  ", StringComparison.Ordinal)),
            line => Assert.True(line.Length <= 80, line));

        var results = Simulator.ReadResults(scratch["out"]);
        Assert.Null(results.Cell("with-quota").Info.ClaimedDelta);
        Assert.Equal("merit (tolerance=0.1)", results.Cell("boastful").Info.ClaimedNotion.Sense);
        Assert.Empty(results.Cell("ucb1").Info.Notions);
        const string words = "arm 1 was favoured over arm 3, which is better by 0.3; the tolerance is 0.1";
        Assert.Contains(words, Cli("replay", "out", "--algorithm", "boastful", "--first-unfair"));
        Assert.Contains(words, Cli("replay", "out", "--algorithm", "boastful", "--notion", "merit"));
        Assert.Contains(
            "No violation of \"quota\"", Cli("replay", "out", "--algorithm", "with-quota", "--first-unfair"));
    }

    [Theory]
    [InlineData("nan", "the amount NaN")]
    [InlineData("negative", "the amount -1")]
    [InlineData("verdict", "is no rule")]
    [InlineData("throw", "InvalidOperationException")]
    public void A_notion_that_misbehaves_fails_only_its_own_runs(string fault, string reason)
    {
        string notions = $$""" "notions": [{ "type": "faulty-notion", "fault": "{{fault}}" }] """;
        string experiment = Sim.Experiment(Three, "\"uniform\", \"ucb1\"", 100, 2, notions);
        var results = Sim.Run(experiment, new RunSettings(scratch.Path));
        Assert.Equal([0, 2], results.Cells.Select(cell => cell.Summary.Failed));
        Assert.Contains("the notion \"faulty-notion\"", scratch.Read("failures.txt"));
        Assert.Contains(reason, scratch.Read("failures.txt"));
    }

    [Fact]
    public void Values_of_each_arm_and_swept_parameters_reach_the_tables()
    {
        const string more =
            """ "metrics": ["arm-exposure", "best-arm-share", "arm-reward"], "runCurves": true, "checkpoints": 1 """;
        const string environment = """{ "type": "stochastic", "means": [1, 0], "distribution": "constant" }""";
        const string algorithm = """{ "type": "fair-bandits", "delta": { "sweep": [0.1, 0.2] } }""";
        var results = Sim.Run(Sim.Experiment(environment, algorithm, 1000, 3, more), new RunSettings(scratch.Path));

        var arms = results.Cells[1].Arms;
        Assert.All(arms, arm => Assert.Equal(arm.PullShare, arm.Values["arm-exposure"], 1e-12));
        Assert.Equal([results.Cells[1].Summary.Means["reward"].Mean, 0], arms.Select(arm => arm.Values["arm-reward"]));
        Assert.Equal([1, 10, 100, 1000], arms[0].Curves["arm-reward"].Select(point => point.Round));
        Assert.Equal(["0.1", "0.1", "0.2", "0.2"], Folders.Rows(scratch["arms.csv"]).Select(row => row["delta"]));
        Assert.Equal($"{arms[0].Values["arm-reward"]}", Folders.Rows(scratch["arms.csv"])[2]["arm-reward"]);
        Assert.DoesNotContain("arm-reward", scratch.Read("runs.csv"));
        Assert.Equal(
            Folders.Rows(scratch["runs.csv"]).Select(row => (row["delta"], row["replicate"], row["regret"])),
            Folders.Rows(scratch["run-curves.csv"]).Where(row => row["curve"] == "regret" && row["round"] == "1000")
                .Select(row => (row["delta"], row["replicate"], row["value"])));
    }

    [Fact]
    public void An_environment_that_moves_its_fixed_means_is_blamed_and_the_algorithm_is_not()
    {
        var cell = Sim.Run(Sim.Experiment("\"two-faced\"", "\"fair-bandits\"", 4000, 5)).Cells[0];
        Assert.Equal((5, 5), (cell.Summary.Completed, cell.Summary.UnfairRuns.Count));
        Assert.Null(cell.Info.ClaimedDelta);
        Assert.Contains("\"two-faced\": the environment declares fixed means", Assert.Single(cell.Info.Warnings));
    }

    [Fact]
    public void Replay_prints_enough_digits_to_tell_two_means_apart()
    {
        const string nearTie = """{ "type": "stochastic", "means": [0.46141, 0.461412] }""";
        scratch.Write("e.json", Sim.Experiment(nearTie, "\"boastful\"", 10));
        Cli("run", "e.json", "--out", "out", "--no-report");
        Assert.Matches(@"mean 0\.46141,.*mean 0\.461412,.*which is better", Cli("replay", "out"));
    }

    /// <summary>Runs the command line with an algorithm that plays the first arm, and claims merit.</summary>
    private string Cli(params string[] arguments)
    {
        if (!File.Exists(scratch["Boastful.dll"]))
        {
            Compiler.Build(scratch["Boastful.dll"], """
                using FairBandits.Sdk;
                using Microsoft.Extensions.DependencyInjection;
                [Component("boastful", "A fixture.")]
                public sealed record Boastful : AlgorithmOptions, IAlgorithm, IPlugin
                {
                    public void Register(IServiceCollection services) => services.AddComponent<Boastful>();
                    public override void Assess(Problem problem, Assessment said) => said.Claim(0.05, "merit", ("tolerance", 0.1));
                    public override IAlgorithm Create(Problem problem, RandomStream random) => this;
                    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetArm(0);
                    public void Learn(Contexts contexts, int arm, double reward) { }
                }
                """, Compiler.Sdk);
        }

        return scratch.Cli([.. arguments, "--plugins", "Boastful.dll"]).Expect(0).Output;
    }

    [Component("faulty-notion", "Goes wrong when one arm is played for certain.")]
    public sealed record FaultyNotionOptions : NotionOptions, INotion
    {
        [Parameter("How.")]
        public string Fault { get; init; } = "";

        public override INotion Create(Problem problem) => this;

        public Judgement Judge(Tick tick) => (tick.Distribution.Support.Length, Fault) switch
        {
            (1, "nan") => new(double.NaN),
            (1, "negative") => new(-1),
            (1, "verdict") => new(1, true),
            (1, _) => throw new InvalidOperationException(),
            _ => default,
        };
    }

    [Component("two-faced", "Declares fixed means, and swaps them.")]
    public sealed record TwoFacedOptions : EnvironmentOptions
    {
        public override World Prepare(Assessment assessment) =>
            new(2, new ConstantClass(), RewardModel.Bernoulli, _ => new State());

        private sealed class State : IEnvironment
        {
            private int round;

            public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
            {
                means[0] = ++round < 2000 ? 0.9 : 0.1;
                means[1] = 1 - means[0];
                return true;
            }

            public double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);
        }
    }
}
