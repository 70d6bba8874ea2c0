using FairBandits.Tests.Plugins.Sequels;
using static FairBandits.Tests.Plugins.Sequels.Later;

namespace FairBandits.Tests.Meetings;

/// <summary>Merit, acceptance, full information, signals, reported values and round metrics, worked by hand.</summary>
public class MechanismTests
{
    private static readonly string Three = Constant(0.9, 0.6, 0.2);

    public static TheoryData<string, string> LaterCells => new()
    {
        { Worlds.Means(0.9, 0.5, 0.1).Sleeping(0.6).Accepting(0.5).Revealing().Delayed(9), "\"accept-chained\"" },
        { "\"relative-rank\"".Sleeping(0.6).Cohort(2).Revealing().Delayed(9), "\"fair-greedy\"" },
        { "\"relative-rank\"".Sleeping(0.6).Accepting(15).Delayed(9), "\"oful\"" },
        { "\"subgroups\"".Sleeping(0.6), """{ "type": "chained", "algorithm": "linucb" }""" },
        { TwoContexts("[[0.8, 0.6], [0.2, 0.4], [0.1, 0.1]]"), Ftrl(0.3) },
    };

    [Theory]
    [InlineData("1, 1, 0", 0, 0)]
    [InlineData("0, 0, 0", 0.4 + 0.1, 0)]
    [InlineData("1, 1, 1", 0.3, 0)]
    [InlineData("0.9, 0.5, 0.5", 0.04 + 0.05 + 0.15, 0)]
    [InlineData("0, 1, 0", 0.4, 1)]
    [InlineData("0.2, 0.1, 0.3", 0.32 + 0.09 + 0.09, 1)]
    public void Accepting_has_the_regret_and_the_verdict_of_its_chances(string chances, double regret, int unfair)
    {
        var cell = CellOf(Three.Accepting(0.5), Stated(chances), 10);
        var result = cell.Play();
        Assert.Equal(10 * regret, result.Last(Keys.Regret), 1e-12);
        Assert.Equal(10 * unfair, result.Last(Keys.UnfairRounds));
        using var replayer = new Replayer(cell, 1);
        Assert.Equal(4 * regret, replayer.FrameAt(4).Regret, 1e-12);
    }

    [Fact]
    public void Arms_are_accepted_by_independent_coins_and_only_those_give_their_raw_reward()
    {
        var heard = Heard(Three.Accepting(0.5), "0.5, 0.4, 0", 4000, out var result);
        Assert.All(heard, round =>
            Assert.Equal(round.Pulled.Select(arm => (arm, arm == 0 ? 0.9 : 0.6)), round.Arrived));
        Statistically.HasMean(0.2, heard.Select(round => round.Pulled.Length == 2 ? 1.0 : 0));
        Statistically.HasMean(0.3, heard.Select(round => round.Pulled.Length == 0 ? 1.0 : 0));
        Assert.Equal(heard.Sum(round => round.Arrived.Sum(one => one.Reward - 0.5)), result.Last(Keys.Reward), 1e-9);
    }

    [Fact]
    public void The_setters_accept_what_is_above_the_cost()
    {
        var problem = new Problem(4, 1, new ConstantClass(), RewardModel.Bounded) { AcceptanceCost = 0.5 };
        var chances = new Distribution(new Attendance(problem));
        chances.SetBest([0.5, 0.6, 0.1, 0.9]);
        Assert.Equal([1, 3], chances.Support);
        chances.SetChain([0.4, 0.3, 0.1, 0], [0.6, 0.4, 0.35, 0.05]);
        Assert.Equal([0, 1, 2], chances.Support);
        chances.SetChain([0.4, 0.3, 0.1, 0], [0.5, 0.4, 0.35, 0.05]);
        Assert.True(chances.Support.IsEmpty);
        chances.SetProbabilities([0, 0.3, 0, 0]);
        chances.SetArm(1);
        Assert.Equal(1, chances[1]);
    }

    [Fact]
    public void Full_information_reveals_every_arm_present_and_pays_only_the_pull()
    {
        var heard = Heard(Three.Sleeping(1, 0, 1).Revealing().Delayed(2), "0, 0, 1", 5, out var result);
        Assert.Equal([0, 0, 2, 2, 2], heard.Select(round => round.Arrived.Length));
        Assert.Equal([(0, 0.9), (2, 0.2)], heard[^1].Arrived.Order());
        Assert.Equal(5 * 0.2, result.Last(Keys.Reward), 1e-12);
    }

    [Fact]
    public void A_signal_is_of_its_own_round_even_where_rewards_are_late()
    {
        string world = $$"""{ "type": "gossiping", "environment": {{Three.Accepting(0.5)}} }""".Delayed(3);
        var heard = Heard(world, "0.5, 0.5, 0.5", 50, out _);
        Assert.Equal(heard.Select(round => (object)round.Pulled.Length), heard.Select(round => round.Signal));
    }

    [Fact]
    public void Replay_shows_what_went_back_and_the_values_so_far()
    {
        string world = $$"""
            { "type": "gossiping", "environment": { "type": "reversed-merit", "environment": {{Three.Revealing()}} } }
            """;
        using var replayer = new Replayer(CellOf(world, Stated("0, 1, 0"), 10), 1);
        var frame = replayer.FrameAt(3);
        Assert.Equal([0.9, null, 0.2], frame.Arms.Select(arm => arm.Revealed));
        Assert.Equal("1", frame.Signal);
        Assert.Equal(
            [("merit_regret", 1.2), ("heard", 3)], frame.RunValues.Select(one => (one.Name, Math.Round(one.Value, 9))));
    }

    [Theory]
    [InlineData(1, "1, 0, 0", 0, 0.7, 1)]
    [InlineData(1, "0, 0, 1", 0.7, 0, 0)]
    [InlineData(2, "0.5, 0.5, 1", 0.55, 0.15, 0)]
    public void Merit_decides_fairness_and_means_decide_regret(
        int places, string chances, double regret, double meritRegret, int unfair)
    {
        string world = $$"""{ "type": "reversed-merit", "environment": {{Three}} }""".Cohort(places);
        var result = CellOf(world, Stated(chances), 10).Play();
        Assert.Equal(10 * regret, result.Last(Keys.Regret), 1e-12);
        Assert.Equal(10 * meritRegret, result.Last(Keys.RunValue(Keys.MeritRegret)), 1e-12);
        Assert.Equal(10 * unfair, result.Last(Keys.UnfairRounds));
    }

    [Fact]
    public void A_sampler_that_finds_the_best_mean_is_flagged_by_merit()
    {
        string world = $$"""{ "type": "reversed-merit", "environment": {{Worlds.Means(0.9, 0.1)}} }""";
        var result = CellOf(world, "\"thompson\"", 256).Play();
        Assert.True(result.Last(Keys.UnfairRounds) > 0);
        Assert.Equal(256 * 0.8, result.Last(Keys.Regret) + result.Last(Keys.RunValue(Keys.MeritRegret)), 1e-9);
    }

    [Fact]
    public void A_reported_value_is_a_column_and_a_curve_even_from_inside_a_wrapper()
    {
        string wrapped = $$"""{ "type": "vouching", "algorithm": {{Stated("0, 1, 0")}} }""";
        var results = Sim.Run(Sim.Experiment(Three, $"{wrapped}, \"uniform\"", 10, 2));
        Assert.All(results.Cell("vouching").Curves["heard"], point => Assert.Equal(point.Round, point.Mean));
        Assert.Equal([10, 10, -1, -1], results.Runs.Select(run => run.Values.GetValueOrDefault("heard", -1)));
    }

    [Theory]
    [InlineData("regret")]
    [InlineData("unfair_share")]
    [InlineData("replicate")]
    [InlineData("heard\", \"heard")]
    [InlineData(" ")]
    [InlineData("best-arm-share")]
    public void A_reported_value_may_not_take_the_name_of_another_column(string names)
    {
        string algorithm = $$"""{ "type": "stated", "chances": [1, 0, 0], "names": ["{{names}}"] }""";
        string experiment = Sim.Experiment(Three, algorithm, 10, more: "\"metrics\": [\"best-arm-share\"]");
        Assert.Contains("another name", Sim.Refusal(experiment));
    }

    [Fact]
    public void Nash_regret_takes_the_geometric_mean_of_averages_over_runs()
    {
        // Shifts play 0.9 for a hundred rounds and then 0.4.
        const string metric = "\"metrics\": [\"nash-regret\"]";
        var results = Sim.Run(Sim.Experiment(Constant(0.9, 0.4), "\"shifts\", \"uniform\"", 200, 2, metric));
        Assert.Equal(0.9 - 0.6, results.Cell("shifts").Summary.Means["nash-regret"].Mean, 1e-12);
        Assert.Equal(0.9 - 0.65, results.Cell("uniform").Summary.Means["nash-regret"].Mean, 1e-12);

        // Half of the runs start on the mean 0, and would have a Nash regret of 1 by themselves.
        var sampled = Sim.Run(Sim.Experiment(Worlds.Means(1, 0), "\"thompson\"", 2, 40, metric)).Cells[0];
        double first = 1 - sampled.Curves["regret"][0].Mean, second = 2 - sampled.Regret().Mean - first;
        Assert.Equal(1 - Math.Sqrt(first * second), sampled.Summary.Means["nash-regret"].Mean, 1e-12);
    }

    [Fact]
    public void The_wronged_are_counted_from_the_pulls()
    {
        // The means 0.9 and 0.6 both lose to 0.2.
        const string metrics = """
            "metrics": ["wronged", { "type": "wronged", "label": "index", "count": "index" }]
            """;
        var result = CellOf(Three, Stated("0, 0, 1"), 10, metrics).Play();
        Assert.Equal((20, 2 / 3.0), (result.Last(Keys.Metric(0)), result.Last(Keys.Metric(1))));
        Assert.Equal(double.NaN, CellOf(Three, Stated("1, 0, 0"), 10, metrics).Play().Last(Keys.Metric(1)));
    }

    [Theory]
    [MemberData(nameof(LaterCells))]
    public void A_round_of_a_later_paper_allocates_nothing(string world, string algorithm)
    {
        var cell = CellOf(world, algorithm, 1000, "\"metrics\": [\"wronged\"]");
        // The runtime allocates when it first uses a method, so a whole run goes first.
        cell.Play();
        using var run = Run.For(cell, 1);
        run.Start();
        run.AdvanceTo(500, TestContext.Current.CancellationToken);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(999, CancellationToken.None);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static string Stated(string chances) => $$"""{ "type": "stated", "chances": [{{chances}}] }""";

    private static List<StatedOptions.Round> Heard(string world, string chances, int rounds, out RunResult result)
    {
        var cell = CellOf(world, Stated(chances), rounds);
        result = cell.Play();
        using var run = Run.For(cell, 1);
        run.Start();
        run.AdvanceTo(rounds, TestContext.Current.CancellationToken);
        return ((StatedOptions.State)run.StateOf(cell.Subject)).Rounds;
    }

    [Component("stated", "Always states the same chances, and notes its feedback.")]
    public sealed record StatedOptions : AlgorithmOptions
    {
        [Parameter("The chances.")]
        public required IReadOnlyList<double> Chances { get; init; }

        [Parameter("The names under which it reports its number of rounds.")]
        public IReadOnlyList<string> Names { get; init; } = ["heard"];

        public override IReadOnlyList<string> Reports => Names;

        public override WorldFeatures Serves => WorldFeatures.All | WorldFeatures.Acceptance;

        public override IAlgorithm Create(Problem problem, RandomStream random) => new State([.. Chances]);

        internal sealed record Round(int[] Pulled, (int Arm, double Reward)[] Arrived, object Signal);

        internal sealed class State(double[] chances) : IFeedbackAlgorithm, IReporter
        {
            public List<Round> Rounds { get; } = [];

            public void Decide(Contexts contexts, Distribution distribution) => distribution.SetProbabilities(chances);

            public void Learn(Feedback feedback) => Rounds.Add(new Round(
                [.. feedback.Pulled],
                [.. feedback.Arrivals.ToArray().Select(one => (one.Arm, one.Reward))],
                feedback.Signal));

            public double? Report(int index) => Rounds.Count;
        }
    }
}
