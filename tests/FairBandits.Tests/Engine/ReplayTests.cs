using FairBandits.Engine.Replay;
using FairBandits.Engine.Store;

namespace FairBandits.Tests.Engine;

public sealed class ReplayTests : IDisposable
{
    private const string Fixed = """{ "type": "stochastic", "means": [0.75, 0.25], "distribution": "constant" }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(new[] { 0, 1, 2 })]
    [InlineData(new[] { 0, 1, 3, 2, 4 })]
    public void A_cut_or_sorted_table_of_runs_is_refused(int[] linesKept)
    {
        Sim.Run(Sim.Experiment("""{ "type": "lower-bound", "arms": 3 }""", """ "uniform", "ucb1" """, 100, 2), new RunSettings(scratch["out"]));
        string[] lines = File.ReadAllLines(scratch["out/runs.csv"]);
        File.WriteAllLines(scratch["out/runs.csv"], linesKept.Select(line => lines[line]));
        scratch.Cli("replay", "out", "--algorithm", "ucb1", "--first-unfair").ExpectRefusal("runs.csv", "missing or out of order");
        Assert.Throws<BadInputException>(() => Sim.Simulator.WriteReports(Simulator.ReadResults(scratch["out"])));
    }

    [Theory]
    [InlineData("--csv -")]
    [InlineData("--to last")]
    public void A_long_replay_stops_when_its_reader_does(string flags)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Sim.Run(Sim.Experiment("""{ "type": "lower-bound", "arms": 100 }""", "\"uniform\"", 2e7), new RunSettings(scratch["out"]));
        var exit = Launch.Run("sh", scratch.Path, ["-c", $"\"$0\" replay out {flags} | head -n 1", Launch.Cli]).Expect(0);
        Assert.Equal((true, ""), (exit.Output.Contains("round"), exit.Error));
    }

    [Theory]
    [InlineData("""{ "type": "lower-bound", "arms": 3 }""", """ "fair-bandits", "ucb1", "thompson" """)]
    [InlineData("""{ "type": "linear", "arms": 3, "dimension": 2 }""", """ "linucb", "interval-chaining", "lin-thompson" """)]
    public void A_replay_ends_with_the_regret_and_first_unfair_round_of_its_row(string environment, string algorithms)
    {
        var results = Sim.Run(Sim.Experiment(environment, algorithms, 6000, 2), new RunSettings(scratch.Path));
        var folder = new ResultsFolder(scratch.Path);
        Assert.Equal(6, results.Runs.Count());
        foreach (var row in results.Runs)
        {
            var replayer = new Replayer(new ReplayPlanner(folder, folder.ReadManifest()).Plan(Sim.Simulator.Catalog, results.Cells[row.Cell].Info), row.Replicate);
            // Stopping on the way, and going back, must not disturb the run.
            Frame[] frames = [.. new[] { 900, 17, 18, 4097, 6000 }.Select(round => replayer.FrameAt(round))];
            Assert.Equal(row.Values["regret"], frames[^1].Regret);
            Assert.Equal(row.Values.GetValueOrDefault("first_unfair_round"), frames[^1].FirstUnfairRound ?? 0);
        }
    }

    [Fact]
    public void The_first_unfair_round_is_told_in_words_and_rounds_export_with_the_whole_distribution()
    {
        Compiler.Algorithm(scratch["Slip.dll"], "slip", "if (round == 3) distribution.SetArm(1); else distribution.SetArm(0);");
        scratch.Write("e.json", Sim.Experiment(Fixed, """ "uniform", "slip" """, 5));
        scratch.Cli("run", "e.json", "--out", "out", "--no-report", "--plugins", "Slip.dll").Expect(0);
        string[] replay = ["replay", "out", "--plugins", "Slip.dll", "--algorithm", "slip"];

        string shown = scratch.Cli([.. replay, "--first-unfair"]).Expect(0).Output;
        Assert.Contains("round 3 of 5", shown);
        Assert.Contains("arm 2 (mean 0.25, probability 1) was favoured over arm 1 (mean 0.75, probability 0), which is better", shown);

        scratch.Cli([.. replay, "--round", "2", "--to", "3", "--csv", "rounds.csv"]).Expect(0);
        Assert.Equal(
            [
                "round,arm,name,mean,lower,upper,probability,pulled,reward,audit,passed_over,unfair,regret",
                "2,1,1,0.75,,,1,1,0.75,exact,0,0,0", "2,2,2,0.25,,,0,0,,exact,0,0,0", "3,1,1,0.75,,,0,0,,exact,1,1,0.5", "3,2,2,0.25,,,1,1,0.25,exact,0,1,0.5",
            ],
            File.ReadLines(scratch["rounds.csv"]));
        scratch.Cli([.. replay, "--csv", "rounds.csv"]).ExpectRefusal("exists already");

        Compiler.Algorithm(scratch["Slip.dll"], "slip", "distribution.SetArm(0);");
        scratch.Cli(replay).ExpectRefusal("Slip.dll has changed");
    }

    [Fact]
    public void A_changed_data_file_is_refused_and_a_moved_one_is_found()
    {
        const string rows = "group,outcome\nnorth,1\nsouth,0\nnorth,0\nsouth,0\n";
        string file = scratch.Write("data/d.csv", rows);
        Sim.Run(Sim.Experiment($$"""{ "type": "dataset", "file": {{Sim.Json(file)}}, "group": "group", "outcome": "outcome" }""", "\"ucb1\"", 50), new RunSettings(scratch["out"]));

        File.AppendAllText(file, "south,1\n");
        scratch.Cli("replay", "out").ExpectRefusal("d.csv has changed");
        scratch.Write("out/d.csv", rows);
        string shown = scratch.Cli("replay", "out", "--round", "last").Expect(0).Output;
        Assert.Contains("\"north\"", shown);
        Assert.Contains("equal those in runs.csv", shown);
    }
}
