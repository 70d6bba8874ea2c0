using FairBandits.Tests.Plugins.Reports;

namespace FairBandits.Tests.Logs;

public sealed class LogFileTests : IDisposable
{
    private const string OneChance = """ "action": "offer", "reward": "won", "propensity": "p" """;
    private const string AllChances = """ "action": "offer", "reward": "won", "actions": ["b", "a"], "chances": ["p", "q"] """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // Uniform play has the weights 2, ⅔ and 1.
    [Theory]
    [InlineData(OneChance, "b,1,0.25,0.75\na,1,0.75,0.75\na,0,0.5,0.5")]
    [InlineData(OneChance, "b,1,25%,0\na,1,75%,0\na,0,50%,0")]
    [InlineData(AllChances, "b,1,0.25,0.75\na,1,0.25,0.75\na,0,0.5,0.5")]
    public void A_table_gives_its_estimates_and_is_read_no_further_than_its_end(string parameters, string rows)
    {
        var results = Sim.Run(Experiment(parameters, rows), new RunSettings(scratch["out"]));
        var ips = Folders.Rows(scratch["out/estimates.csv"]).FindAll(row => row["estimator"] == "ips");
        Assert.Equal(["uniform", "logged"], ips.Select(row => row["algorithm"]));
        Assert.Equal((2 + 2 / 3.0) / 3, double.Parse(ips[0]["value"]), 1e-12);
        Assert.Equal(2 / 3.0, double.Parse(ips[1]["value"]), 1e-12);
        Assert.All(results.Cells, cell => Assert.Equal((3, null, 0), (cell.Info.Rounds, cell.Info.ClaimedDelta, cell.Curves.Count)));
        Assert.DoesNotContain("regret", results.Cells.SelectMany(cell => cell.Summary.Means.Keys));
    }

    [Theory]
    [InlineData(OneChance, "a,1,0.5,0\nb,0,0,0", "on line 3, the action taken has the chance 0")]
    [InlineData(OneChance, "a,1,0.5,0\nb,0,25,0", "on line 3", "percentage")]
    [InlineData(OneChance, "a,1,0.5,0\nb,0,-0.1,0", "on line 3", "not between 0 and 1")]
    [InlineData(AllChances, "a,1,0.5,0.5\nb,0,0.51,0.51", "line 3 sum to 1.02")]
    [InlineData(AllChances, "a,1,0.5,0.5\nb,0,0.5,0.4", "line 3 sum to 0.9")]
    [InlineData(AllChances, "a,1,0.5,0.5\nc,0,0.5,0.5", "\"c\" on line 3 is not among")]
    [InlineData(""" "action": "offer", "reward": "won" """, "a,1,1,0", "either \"propensity\"")]
    [InlineData(""" "delta": 0.1 """, "a,1,1,0\nb,0,1,0", "\"action\"")]
    public void Bad_input_is_refused_with_its_line(string parameters, string rows, params string[] parts)
    {
        string refusal = Sim.Refusal(Experiment(parameters, rows));
        Assert.All(parts, part => Assert.Contains(part, refusal));
    }

    [Fact]
    public void Chances_may_miss_a_sum_of_one_by_the_rounding_of_their_digits()
    {
        string file = scratch.Write("three.csv", "offer,won,p,q,r\na,1,0.33,0.33,0.33\nb,0,0.667,0.167,0.167");
        string log = $$"""
            { "type": "log", "file": {{Sim.Json(file)}}, "action": "offer", "reward": "won",
              "actions": ["a", "b", "c"], "chances": ["p", "q", "r"] }
            """;
        var warnings = Sim.Run(Sim.Experiment(log, "\"uniform\"", 10)).Cell("uniform").Info.Warnings;
        Assert.Contains(warnings, warning => warning.Contains("33.3% of its chance") && warning.Contains("\"c\""));
        Assert.Contains(warnings, warning => warning.Contains("effective rows"));
        Assert.Contains(warnings, warning => warning.Contains("weights average 1.5"));
    }

    [Fact]
    public void What_needs_true_means_is_left_out_or_refused_with_the_reason()
    {
        string experiment = Experiment(OneChance, "a,1,0.5,0\nb,,0.5,0\nb,0,0.5,0");
        var warnings = Sim.Plan(experiment.Replace("\"seed\"", "\"notions\": [\"merit\"], \"seed\"")).Cells[0].Warnings;
        Assert.Contains(warnings, warning => warning.Contains("notions are left out, because they need true means"));
        Assert.Contains(warnings, warning => warning.Contains("1 row left out for the action taken or for its reward"));
        Assert.Contains("true means", Sim.Refusal(experiment.Replace("\"algorithms\": [\"uniform\"]", "\"learners\": [\"coin\"]")));
        Assert.Contains("names the policy of a log", Sim.Refusal(experiment.Replace("\"uniform\"", """{ "type": "ucb1", "label": "logged" }""")));
        string delayed = $$"""{ "type": "delayed", "delay": 1, "environment": {{Log(OneChance)}} }""";
        Assert.Contains("cannot be wrapped", Sim.Refusal(Sim.Experiment(delayed, "\"uniform\"", 10)));
    }

    [Theory]
    [InlineData("""{ "type": "stochastic", "means": [0.2, 0.5, 0.8] }""")]
    [InlineData("""{ "type": "linear", "arms": 3, "dimension": 2 }""")]
    public void The_file_of_a_replay_loads_as_a_log_and_so_does_that_of_the_logs_replay(string world)
    {
        var simulated = Sim.Plan(Sim.Experiment(world, "\"epsilon-greedy\"", 200)).Runnable[0];
        double reward = Run.For(simulated, 1).Complete(CancellationToken.None).Last(Keys.Reward);
        var first = Reload(simulated, "first.csv");
        var second = Reload(first[0], "second.csv");
        Assert.Equal(simulated.Info.Dimension, second[0].Info.Dimension);
        Assert.Equal(reward / 200, Ips(first[1]), 1e-12);
        Assert.Equal(Ips(first[0]), Ips(second[0]));

        static double Ips(Cell cell) => Run.For(cell, 1).Complete(CancellationToken.None).At("value", 0);
    }

    [Theory]
    [InlineData("""{ "type": "lower-bound", "arms": 3 }""", "thompson", "sampling-only")]
    [InlineData("""{ "type": "cohort", "pulls": 2, "environment": { "type": "lower-bound", "arms": 3 } }""", "uniform", "pulls 2 of 3 arms")]
    public void A_replay_whose_rounds_are_not_one_action_with_a_known_chance_is_refused(string world, string algorithm, string reason)
    {
        var simulated = Sim.Plan(Sim.Experiment(world, Sim.Json(algorithm), 200)).Runnable[0];
        Assert.Contains(reason, Assert.Throws<BadInputException>(() => Reload(simulated, "replay.csv")).Message);
    }

    [Fact]
    public void The_walkthrough_finds_the_truth_and_explains_an_unfair_row()
    {
        string printed = "";
        Walkthrough.Follow("docs/walkthroughs/logs.md", scratch, words => printed += scratch.Cli(words[1..]).Expect(0).Output);
        Assert.Contains("Shown unfair: ", printed);
        var results = Simulator.ReadResults(scratch["evaluated"]);
        Assert.All(results.Cell("uniform").Summary.Estimates, estimate => Assert.InRange(0.5, estimate.Lower, estimate.Upper));
        Assert.InRange(results.Cell("logged").Summary.Means["shown_fair"].Mean, 19_000, 20_000);
        Assert.Equal(4, results.Figure("estimates").Panels.Count);
        Assert.Contains("logged on log", scratch.Cli("replay", "evaluated", "--algorithm", "logged", "--round", "last").Expect(0).Output);
    }

    private IReadOnlyList<Cell> Reload(Cell cell, string name)
    {
        using (var file = File.Create(scratch[name]))
            FairBandits.Engine.Replay.SceneCsv.Write(file, new Replayer(cell, 1), 1, 200, default);
        return Sim.Plan(Sim.Experiment($$"""{ "type": "log", "file": {{Sim.Json(scratch[name])}} }""", "\"uniform\"", 200)).Runnable;
    }

    private string Log(string parameters) => $$"""{ "type": "log", "file": {{Sim.Json(scratch["log.csv"])}}, {{parameters}} }""";

    private string Experiment(string parameters, string rows)
    {
        scratch.Write("log.csv", $"offer,won,p,q\n{rows}\n");
        return Sim.Experiment(Log(parameters), "\"uniform\"", 1000);
    }
}
