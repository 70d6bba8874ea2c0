using FairBandits.Engine.Replay;
using FairBandits.Engine.Store;

namespace FairBandits.Tests.Leaps;

public sealed class LeapRunTests : IDisposable
{
    private const string SixArms = """{ "type": "lower-bound", "arms": 6 }""";
    private const string Leapers = """ "fair-bandits", "pairwise-fair", "uniform" """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_trillion_uniform_rounds_have_the_regret_and_reward_of_their_means()
    {
        var results = Sim.Run(Leaping("""{ "type": "stochastic", "means": [0.75, 0.25] }""", "\"uniform\"", 1e12, 50));
        Assert.All(results.Runs, run => Assert.Equal(0.25e12, run.Values["regret"]));
        double[] standardised = [.. results.Runs.Select(run => (run.Values["reward"] - 0.5e12) / 0.5e6)];
        Statistically.HasMean(0, standardised);
        Statistically.HasMean(1, standardised.Select(value => value * value));
    }

    [Theory]
    [InlineData("\"checkpoints\": 1,")]
    [InlineData("\"checkpoints\": 100,")]
    [InlineData("\"metrics\": [\"active-arms\", \"best-arm-share\"],")]
    [InlineData("\"metrics\": [\"interval-misses\"],")]
    public void Neither_checkpoints_nor_metrics_change_a_run(string setting)
    {
        string experiment = Leaping(SixArms, Leapers, 60_000, 4);
        Assert.Equal(Totals(experiment), Totals(experiment.Insert(1, setting)));
    }

    [Fact]
    public void A_checkpoint_inside_a_leap_has_the_regret_of_stopping_there()
    {
        string experiment = Leaping(SixArms, Leapers, 1e6);
        var stopping = Sim.Run(experiment.Insert(1, "\"metrics\": [\"active-arms\"],"));
        Assert.Equal(
            stopping.Cells.Select(cell => cell.Curves["regret"]),
            Sim.Run(experiment).Cells.Select(cell => cell.Curves["regret"]));
    }

    [Fact]
    public void A_cell_that_cannot_leap_keeps_the_numbers_of_plain_play()
    {
        const string beta = """{ "type": "stochastic", "means": [0.9, 0.1], "distribution": "beta" }""";
        foreach (var (environment, algorithms) in new[] { (SixArms, """ "ucb1", "thompson" """), (beta, Leapers) })
        {
            Assert.Equal(
                Totals(Sim.Experiment(environment, algorithms, 300)), Totals(Leaping(environment, algorithms, 300)));
        }
    }

    [Fact]
    public void Validate_says_which_cells_leap_and_why_the_others_do_not()
    {
        scratch.Write("d.csv", "group,outcome\nnorth,1\nsouth,0\nnorth,0\nsouth,0\n");
        scratch.Write("e.json", """
            { "leap": true, "rounds": 100, "algorithms": ["uniform", "ucb1", "thompson"], "learners": ["coin"], "environments": [
              { "type": "dataset", "file": "d.csv", "group": "group", "outcome": "outcome" },
              { "type": "stochastic", "means": [0.5], "distribution": "beta" } ] }
            """);
        string[] lines = scratch.Cli("validate", "e.json").Expect(0).Output.Split('\n', StringSplitOptions.TrimEntries);
        const string plain = "plays round by round: ";
        Assert.Equal(
            [
                "leaps over quiet rounds.",
                plain + "write \"leap\": \"all\" to let it leap.",
                plain + "the algorithm cannot learn many rounds at once.",
                plain + "learners do not leap.",
                plain + "rewards here are not just 0 or 1.",
                plain + "rewards here are not just 0 or 1.",
                plain + "rewards here are not just 0 or 1.",
                plain + "learners do not leap.",
            ],
            lines.Where(line => line.StartsWith(plain, StringComparison.Ordinal) || line.Contains("quiet")));
    }

    [Theory]
    [InlineData(
        SixArms,
        "\"metrics\": [\"active-arms\", \"interval-misses\"],",
        "\"interval-misses\" needs to see every round")]
    [InlineData("""{ "type": "linear", "arms": 2, "dimension": 2 }""", "", "the environment does not promise")]
    public void The_forecast_names_what_is_in_the_way(string environment, string setting, string reason)
    {
        string experiment = Leaping(environment, "\"uniform\"", 10).Insert(1, setting);
        Assert.Contains(reason, new BanditProtocol().LeapForecast(Sim.Plan(experiment).Runnable[0]));
    }

    [Fact]
    public void Shards_and_a_resume_give_the_bytes_of_one_run_and_reuse_no_plain_run()
    {
        scratch.Write("plain.json", Sim.Experiment(SixArms, Leapers, 1e5, 3));
        scratch.Write("e.json", Leaping(SixArms, Leapers, 1e5, 5));
        Sim.Run(scratch.Read("e.json"), new RunSettings(scratch["whole"]));
        Sim.Run(scratch.Read("plain.json"), new RunSettings(scratch["pieces"]));
        scratch.Cli("run", "e.json", "--out", "pieces", "--resume", "--shard", "2/2", "--no-report").Expect(0);
        scratch.Cli("run", "e.json", "--out", "pieces", "--resume", "--no-report").Expect(0);
        Assert.All(
            ["runs.csv", "curves.csv", "arms.csv"],
            file => Assert.Equal(scratch.Read($"whole/{file}"), scratch.Read($"pieces/{file}")));
    }

    [Fact]
    public void A_replay_reaches_any_round_inside_a_leap_and_ends_as_its_row_does()
    {
        const long rounds = 10_000_000_000;
        var results = Sim.Run(Leaping(SixArms, Leapers, rounds), new RunSettings(scratch.Path));
        var folder = new ResultsFolder(scratch.Path);
        foreach (var row in results.Runs)
        {
            var cell = new ReplayPlanner(folder, folder.ReadManifest())
                .Plan(Sim.Simulator.Catalog, results.Cells[row.Cell].Info);
            using Replayer stepping = new(cell, 1), jumping = new(cell, 1);
            for (long round = 9000; round < 12_345; round++)
                stepping.FrameAt(round);
            foreach (long round in new[] { 12_345, 7_777_777_777, rounds })
            {
                Assert.Equal(Arms(stepping.FrameAt(round)), Arms(jumping.FrameAt(round)));
                stepping.FrameAt(Math.Min(rounds, round + 1000));
            }

            Assert.Equal(row.Values["regret"], stepping.FrameAt(rounds).Regret);
        }

        static IEnumerable<object> Arms(Frame frame) =>
            frame.Arms.Select(object (arm) => (arm.Interval, arm.Probability, arm.Reward));
    }

    [Fact]
    public void Leaps_allocate_nothing_once_they_are_long()
    {
        string experiment = Leaping("""{ "type": "stochastic", "means": [0.5, 0.5] }""", "\"fair-bandits\"", 1e9);
        var cell = Sim.Plan(experiment).Runnable[0];
        using var run = Run.For(cell, 1);
        run.Start();
        run.AdvanceTo(700_000_001);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(1_000_000_000);
        // The pool may still grow by a leap or two, while hundreds are taken.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
    }

    private static string Leaping(string environment, string algorithms, double rounds, int replicates = 1) =>
        Sim.Experiment(environment, algorithms, rounds, replicates).Insert(1, "\"leap\": true,");

    private static List<(double, double)> Totals(string experiment) =>
        [.. Sim.Run(experiment).Runs.Select(run => (run.Values["regret"], run.Values["reward"]))];
}
