namespace FairBandits.Tests.Engine;

public class WorldTests
{
    private const string Linear = """{ "type": "linear", "arms": 4, "dimension": 2 }""";
    private const string Coins = """{ "type": "kwik-to-fair", "learner": "coin", "epsilon": 0.2 }""";

    private static readonly string Four = Worlds.Means(0.9, 0.5, 0.5, 0.1);

    /// <summary>
    /// Every stock algorithm by its example, on the first environment that it accepts without a warning.
    /// </summary>
    public static TheoryData<string, string> Stock
    {
        get
        {
            TheoryData<string, string> pairs = [];
            string[] environments =
            [
                Worlds.Means(0.9, 0.5, 0.1),
                Linear,
                """{ "type": "conjunction", "arms": 3, "dimension": 3 }""",
                """{ "type": "logistic", "arms": 3, "dimension": 3 }""",
            ];
            var components = Sim.Simulator.Catalog.Components;
            foreach (var type in components.Where(type => type.Shape.Kind == ComponentKind.Algorithm))
            {
                // Those of the later papers need worlds of their own, and are tested there.
                bool isLater = type.Shape.OptionsType.Namespace == "FairBandits.Sequels";
                if (type.Shape.OptionsType.Assembly != typeof(Sim).Assembly && !isLater)
                {
                    string accepted = environments.First(environment => Accepts(environment, type.ExampleJson));
                    pairs.Add(type.ExampleJson, accepted);
                }
            }

            return pairs;
        }
    }

    [Theory]
    [MemberData(nameof(Stock))]
    public void A_wrapper_that_adds_nothing_or_next_to_nothing_agrees_with_the_bare_environment(
        string algorithm, string environment)
    {
        string[] worlds =
            [environment, environment.Cohort(1).Sleeping(1).Delayed(0), environment.Delayed(1e-9, "geometric")];
        var cells = Sim.Run(Sim.Experiment(string.Join(',', worlds), algorithm, 1000, 60)).Cells;
        // These change their rule as soon as a reward can be late.
        bool changesRule = algorithm.Contains("pairwise-") || algorithm.Contains("fair-bandits");
        foreach (var cell in cells.Skip(1).Take(changesRule ? 1 : 2))
            Statistically.Agrees(cells[0].Regret().Mean, cells[0].Regret().StandardError.Value + 1e-9, cell.Regret());
    }

    [Theory]
    [MemberData(nameof(Stock))]
    public void A_stock_algorithm_plays_all_features_at_once_and_allocates_nothing(string algorithm, string environment)
    {
        string world = (algorithm.Contains("with-quota") ? environment : environment.Sleeping(0.6).Cohort(2))
            .Delayed(30, "geometric");
        var cell = Sim.Plan(Sim.Experiment(world, algorithm, 5000)).Runnable[0];
        var result = Run.For(cell, 1).Complete(TestContext.Current.CancellationToken);
        Assert.Null(result.Failure);
        if (cell.Info.ClaimedDelta is not null)
            Assert.Equal(0, result.Play.UnfairRounds);
        // These keep the contexts that they have seen, in tables that grow up to a limit.
        if (algorithm.Contains("logistic-"))
            return;

        using var run = Run.For(cell, 1);
        run.Start();
        run.AdvanceTo(4096, TestContext.Current.CancellationToken);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(4999, CancellationToken.None);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void The_audit_follows_the_definition_over_all_present_pairs() => Seeded.Cases(40, random =>
    {
        int arms = 2 + random.NextInt(7), places = 1 + random.NextInt(arms);
        string world = $$"""{ "type": "restless-quarters", "arms": {{arms}} }"""
            .Sleeping(random.NextDouble())
            .Cohort(places);
        using var run = new AlgorithmRun(Sim.Plan(Sim.Experiment(world, "\"capricious\"", 300)).Runnable[0], 1);
        double regret = 0;
        run.Start();
        run.Watchers.Attach(new Onlooker(tick =>
        {
            double[] means = [.. tick.Means];
            int[] present = [.. tick.Contexts.Present];
            var chances = tick.Distribution;
            Assert.Equal(
                present.Where(arm =>
                    present.Any(other => chances[other] > chances[arm] + 1e-12 && means[other] <= means[arm])),
                run.Audit.Ledger.PassedOver.ToArray().Order());
            Assert.Equal(Math.Min(places, present.Length), tick.Pulled.ToArray().Intersect(present).Count());
            regret += present.Select(arm => means[arm]).OrderDescending().Take(places).Sum()
                - present.Sum(arm => chances[arm] * means[arm]);
            Assert.Equal(regret, run.Cost, 1e-9);
        }));
        run.AdvanceTo(300);
    });

    [Theory]
    [InlineData("constant", 0)]
    [InlineData("geometric", 56)]
    public void A_reward_arrives_once_after_its_delay_with_the_contexts_of_its_own_round(
        string distribution, double variance)
    {
        const int rounds = 20_000;
        string experiment = Sim.Experiment("\"round-clock\"".Cohort(2).Delayed(7, distribution), "\"postbox\"", rounds);
        using var run = new AlgorithmRun(Sim.Plan(experiment).Runnable[0], 1);
        run.Start();
        var received = ((PostboxOptions.Postbox)run.StateOf(run.Cell.Subject)).Received;
        run.AdvanceTo(rounds, TestContext.Current.CancellationToken);

        Assert.All(received, letter => Assert.Equal(letter.Sent / 1e6, letter.Reward));
        Assert.Equal(received.OrderBy(letter => (letter.Arrived, letter.Sent)), received);
        var early = received.FindAll(letter => letter.Sent <= rounds - 500);
        Assert.Equal(
            (2 * (rounds - 500), early.Count),
            (early.Count, early.DistinctBy(letter => (letter.Sent, letter.Arm)).Count()));
        Statistically.HasMean(7, early.Select(letter => letter.Arrived - letter.Sent));
        Statistically.HasMean(variance, early.Select(letter => Math.Pow(letter.Arrived - letter.Sent - 7, 2)));
    }

    [Fact]
    public void Every_algorithm_meets_the_same_absences()
    {
        // With as many places as arms, all who are present are pulled.
        var cells = Sim.Run(Sim.Experiment(Four.Sleeping(0.5).Cohort(4), "\"ucb1\", \"thompson\"", 500)).Cells;
        Assert.Equal(cells[0].Arms.Select(arm => arm.PullShare), cells[1].Arms.Select(arm => arm.PullShare));
        Assert.All(cells, cell => Assert.Equal((0, 0), (cell.Regret().Mean, cell.Summary.UnfairRuns.Count)));
    }

    [Fact]
    public void A_plain_algorithm_is_refused_cohorts_and_absence_and_loses_its_claim_under_delay()
    {
        Assert.Contains("several places", Sim.Refusal(Sim.Experiment(Four.Cohort(2), "\"plain-claimant\"", 10)));
        Assert.Contains("absent arms", Sim.Refusal(Sim.Experiment(Four.Sleeping(0.5), "\"plain-claimant\"", 10)));
        string alone = Sim.Experiment(Four.Delayed(1), "", 10, more: "\"learners\": [\"coin\"]");
        Assert.Contains("under a reducer", Sim.Refusal(alone));

        var cell = Sim.Run(Sim.Experiment(Four.Delayed(1000), "\"plain-claimant\"", 100, 50)).Cells[0];
        Assert.Null(cell.Info.ClaimedDelta);
        Assert.Contains(
            "withdrawn, because it is not made for a world with delayed rewards", Assert.Single(cell.Info.Warnings));
        Statistically.Agrees(50, 0, cell.Summary.Means["reward"]);
    }

    [Theory]
    [InlineData(
        """{ "type": "drifting", "means": [[0.9, 0.1]], "at": [1] }""",
        "\"fair-bandits\", \"pairwise-fair\", " + Coins)]
    [InlineData("\"lending\"", "\"fair-bandits\", \"pairwise-fair\"")]
    [InlineData("""{ "type": "delayed", "delay": 5, "environment": "lending" }""", "\"interval-chaining\"")]
    public void A_claim_without_an_argument_is_withdrawn(string world, string algorithms) =>
        Assert.All(Sim.Plan(Sim.Experiment(world, algorithms, 1e5)).Cells, cell =>
        {
            Assert.Null(cell.ClaimedDelta);
            Assert.Contains(cell.Warnings, warning => warning.Contains("withdrawn"));
        });

    private static bool Accepts(string environment, string algorithm)
    {
        try
        {
            var warnings = Sim.Plan(Sim.Experiment(environment, algorithm, 1000)).Cells[0].Warnings;
            return !warnings.Any(warning => warning.Contains("functions"));
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    [Component("plain-claimant", "Uniform play, written for the paper's world.")]
    public sealed record PlainClaimantOptions : FairAlgorithmOptions, IAlgorithm
    {
        public override IAlgorithm Create(Problem problem, RandomStream random) => this;

        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

        public void Learn(Contexts contexts, int arm, double reward)
        {
        }
    }

    [Component("round-clock", "Every context is the round, and every reward a millionth of it.")]
    public sealed record ClockOptions : EnvironmentOptions, IEnvironment
    {
        public override World Prepare(Assessment assessment) =>
            new(3, new TabularClass(1, 1e6), RewardModel.Noiseless, _ => this);

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            contexts.Fill(contexts[0] + 1);
            means.Fill(contexts[0] / 1e6);
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => mean;
    }

    [Component("postbox", "Keeps all that it is told.")]
    public sealed record PostboxOptions : AlgorithmOptions
    {
        public override WorldFeatures Serves => WorldFeatures.All;

        public override IAlgorithm Create(Problem problem, RandomStream random) => new Postbox();

        internal sealed class Postbox : IAlgorithm, IRoundAware
        {
            private long round = 1;

            public List<(double Sent, double Arrived, int Arm, double Reward)> Received { get; } = [];

            public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

            public void Learn(Contexts contexts, int arm, double reward) =>
                Received.Add((contexts[arm][0], round, arm, reward));

            public void EndRound(ReadOnlySpan<int> pulled) => round++;
        }
    }
}
