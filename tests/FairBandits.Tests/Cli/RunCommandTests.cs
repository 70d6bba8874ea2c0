namespace FairBandits.Tests.Cli;

public sealed class RunCommandTests : IDisposable
{
    private const string TwoArms = """{ "type": "stochastic", "means": [0.75, 0.25] }""";

    private readonly Scratch scratch = new();

    public RunCommandTests() => scratch.Write("e.json", Sim.Experiment(TwoArms, """ "fair-bandits", { "type": "uniform", "label": "ucb[c=2] [/] \u001b[31m" } """, 40, 3));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_picks_a_new_folder_and_ends_with_a_plain_table()
    {
        var exit = scratch.Cli("run", "e.json", "--no-report").Expect(0);
        Assert.Matches(@"fair-bandits +10 ± 0 +0% +0% to 70\.8% +5%", exit.Output);
        Assert.Contains("ucb[c=2] [/]", exit.Output);
        Assert.DoesNotContain('\e', exit.Output + exit.Error);

        scratch.Cli("run", "e.json", "--no-report", "--live").Expect(0);
        Folders.AssertSameTables(scratch["results/e"], scratch["results/e-2"]);
    }

    [Fact]
    public void A_folder_with_results_is_refused_unless_forced_and_other_files_survive()
    {
        string[] run = ["run", "e.json", "--no-report", "--out", "out"];
        scratch.Write("out/notes.txt", "mine");
        scratch.Cli(run).Expect(0);
        scratch.Cli(run).ExpectRefusal("--resume", "--force");
        Assert.Contains("Ran 6 runs", scratch.Cli([.. run, "--force"]).Expect(0).Error);
        Assert.Equal("mine", scratch.Read("out/notes.txt"));
    }

    [Fact]
    public void Someone_elses_report_is_not_overwritten_unasked()
    {
        scratch.Write("out/report.html", "mine");
        scratch.Cli("run", "e.json", "--out", "out").ExpectRefusal("--force");
        scratch.Cli("submit", "e.json", "--out", "out", "--shards", "2", "--dry-run").ExpectRefusal("already holds");
        Assert.Equal("mine", scratch.Read("out/report.html"));
    }

    [Fact]
    public void Only_new_results_remove_the_old_page_and_warn_of_its_figures()
    {
        string[] run = ["run", "e.json", "--no-report", "--out", "out", "--resume"];
        Assert.DoesNotContain("earlier results", scratch.Cli(run).Expect(0).Error);
        scratch.Write("out/report.html", "old");
        scratch.Write("out/figures/regret.svg", "old");
        string manifest = scratch.Read("out/run.json");
        Assert.DoesNotContain("earlier results", scratch.Cli(run).Expect(0).Error);
        Assert.Equal(("old", manifest), (scratch.Read("out/report.html"), scratch.Read("out/run.json")));

        scratch.Write("e.json", scratch.Read("e.json").Replace("40", "41"));
        Assert.Contains("figures shows earlier results", scratch.Cli(run).Expect(0).Error);
        Assert.False(File.Exists(scratch["out/report.html"]));
    }

    [Theory]
    [InlineData("run missing.json --out out", "missing.json")]
    [InlineData("run e.json --out out --threads 0", "--threads")]
    [InlineData("run e.json --out out --threads many", "--threads")]
    [InlineData("run e.json --out out --shard 3/2", "I/N")]
    [InlineData("run e.json --out out --run-timeout soon", "--run-timeout")]
    [InlineData("run e.json --out out --treads 2", "--treads")]
    [InlineData("run e.json --out out --plugins e.json", "manifest")]
    [InlineData("run e.json --out e.json/out", "Cannot write")]
    [InlineData("describe ucb", "Did you mean \"ucb1\"?")]
    [InlineData("new lerner Owl --out out", "Did you mean \"learner\"?")]
    [InlineData("new learner ../Owl --out out", "cannot name a project")]
    [InlineData("submit e.json --out a\\b --shards 2", "Slurm")]
    [InlineData("merge out", "not a results folder")]
    public void Bad_input_gets_one_message_and_writes_nothing(string arguments, string cause)
    {
        scratch.Cli(arguments.Split(' ')).ExpectRefusal(cause);
        Assert.Equal([scratch["e.json"]], Directory.GetFileSystemEntries(scratch.Path));
    }

    [Fact]
    public void List_describe_and_validate_show_what_is_declared()
    {
        Assert.Matches(@"reducer +kwik-to-fair", scratch.Cli("list").Expect(0).Output);
        Assert.Matches(@"delta +a number above 0 and below 1 +0\.05", scratch.Cli("describe", "Fair-Bandits").Expect(0).Output);
        Assert.Matches(@"(?s)conjunction \(environment.*conjunction \(learner", scratch.Cli("describe", "conjunction").Expect(0).Output);
        Assert.Contains("2 cells of 3 replicates", scratch.Cli("validate", "e.json").Expect(0).Output);
    }

    [Fact]
    public void Tables_are_byte_identical_whatever_vector_instructions_are_used()
    {
        scratch.Write("e.json", """
            { "rounds": 1000, "environments": [{ "type": "linear", "arms": { "sweep": [3, 9] }, "dimension": { "sweep": [3, 10, 21] } }],
              "algorithms": ["linucb", "interval-chaining", "lin-thompson"], "learners": [{ "type": "ellipsoid", "epsilon": 0.5 }, { "type": "strehl-littman", "epsilon": 0.9 }] }
            """);
        scratch.Write("classic.json", Sim.Experiment("""{ "type": "lower-bound", "arms": { "sweep": [3, 13] } }""", """ "fair-bandits", "pairwise-fair", "ucb1", "kl-ucb", "thompson" """, 20_000));
        foreach (string experiment in new[] { "e.json", "classic.json" })
        {
            Simulator.Run(Sim.Simulator.Plan(scratch[experiment]), new RunSettings(scratch["all"]) { Force = true });
            foreach (string feature in new[] { "DOTNET_EnableHWIntrinsic", "DOTNET_EnableAVX512" })
            {
                Launch.Run(Launch.Cli, scratch.Path, ["run", experiment, "--no-report", "--force", "--out", "fewer"], (feature, "0")).Expect(0);
                Folders.AssertSameTables(scratch["all"], scratch["fewer"]);
            }
        }
    }

    [Fact]
    public void Watching_survives_a_half_written_plugin_and_runs_each_change()
    {
        byte[] second = File.ReadAllBytes(Compiler.Algorithm(scratch["next/Mine.dll"], "mine", "distribution.SetArm(1);"));
        Compiler.Algorithm(scratch["bin/Mine.dll"], "mine", "distribution.SetArm(0);");
        scratch.Write("e.json", Sim.Experiment(TwoArms, "\"mine\"", 100));
        using var watch = new Launch(Launch.Cli, scratch.Path, ["run", "e.json", "--watch", "--no-report", "--out", "out", "--plugins", "bin"]);

        AwaitRegret(0, afterRuns: 1);
        File.WriteAllBytes(scratch["bin/Mine.dll"], second[..(second.Length / 2)]);
        watch.WaitUntil(() => watch.Printed.Contains("truncated"));
        File.WriteAllBytes(scratch["bin/Mine.dll"], second);
        AwaitRegret(50, afterRuns: 2);
        scratch.Write("e.json", Sim.Experiment(TwoArms, "\"mine\"", 300));
        AwaitRegret(150, afterRuns: 3);

        void AwaitRegret(double regret, int afterRuns)
        {
            watch.WaitUntil(() => watch.Printed.Split("Results: out").Length > afterRuns);
            Assert.Equal(regret, Simulator.ReadResults(scratch["out"]).Cells[0].Regret().Mean);
        }
    }
}
