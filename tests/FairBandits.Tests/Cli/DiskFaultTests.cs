using FairBandits.Engine.Store;

namespace FairBandits.Tests.Cli;

/// <summary>A run replaces one seed's results with another's, while the system calls beneath it go wrong.</summary>
public sealed class DiskFaultTests : IDisposable
{
    private static readonly string Experiment =
        Sim.Experiment("""{ "type": "lower-bound", "arms": 3 }""", "\"ucb1\"", 50);

    private readonly Scratch scratch = new();

    public DiskFaultTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists("/usr/bin/cc"), "It needs Linux and a C compiler.");
        string source = Repository.At("tests/Fixtures/faulty-disk.c");
        Launch.Run("cc", scratch.Path, ["-shared", "-fPIC", "-o", "faulty-disk.so", source, "-ldl"]).Expect(0);
        scratch.Write("e.json", Experiment);
        // The old results have a file that the new ones lack.
        const string older = """ "seed": 2, "learners": [{ "type": "coin", "epsilon": 0.5 }] """;
        Sim.Run(Experiment.Replace("\"seed\": 1", older), new RunSettings(scratch["old"]));
        scratch.Write("old/report.html", "of the old results");
    }

    public void Dispose() => scratch.Dispose();

    [Fact(Explicit = true)]
    public void Whichever_step_fails_or_is_the_last_the_folder_is_old_new_or_incomplete_and_resumes()
    {
        Disturb("new", step: "0").Expect(0);
        string[] steps = File.ReadAllLines(scratch["new.log"]);
        Assert.All(
            ["write /store/", "sync /store/", "rename /runs.csv"],
            kind => Assert.Contains(steps, step => step.StartsWith(kind)));
        // The last step is the sync of the folder itself.
        Assert.Equal("sync ", steps[^1]);

        var cases = from kills in new[] { false, true }
                    from step in Enumerable.Range(1, steps.Length)
                    select (kills, step);
        var states = cases.AsParallel().Select(fault =>
        {
            string name = $"{fault.kills}-{fault.step}";
            var exit = Disturb(name, $"{fault.step}", fault.kills);
            Assert.True(fault.kills ? exit.Code == 137 : exit.Code is 1 or 2, $"{steps[fault.step - 1]}: {exit}");
            Assert.True(fault.kills || exit.Error.Contains("quota") && !exit.Error.Contains("   at "), exit.Error);
            string state = StateOf(name);

            Simulator.Run(Sim.Simulator.Plan(scratch["e.json"]), new RunSettings(scratch[name]) { Resume = true });
            Assert.Equal("new", StateOf(name));
            return state;
        });
        Assert.Equal(["incomplete", "new", "old"], states.Distinct().Order());
    }

    [Fact]
    public void When_no_sync_succeeds_run_merge_and_report_fail_and_keep_what_is_there()
    {
        Assert.Contains("quota", Disturb("run", "sync").Expect(2).Error);
        Assert.Equal("old", StateOf("run"));

        scratch.Cli("report", "old").Expect(0);
        Assert.Contains("quota", Disturb("report", "sync", command: ["report", "report"]).Expect(1).Error);
        Assert.Equal("old", StateOf("report"));
        Assert.Equal(Files("old/figures"), Files("report/figures"));

        // Files that would not change are not written at all.
        File.AppendAllText(scratch["old/summary.json"], "\n");
        Assert.Contains("quota", Disturb("merge", "sync", command: ["merge", "merge", "--no-report"]).Expect(1).Error);
        Assert.Equal("old", StateOf("merge"));
    }

    private Exit Disturb(string name, string step, bool kills = false, string[] command = null)
    {
        Folders.Copy(scratch["old"], scratch[name]);
        return Launch.Run(
            Launch.Cli,
            scratch.Path,
            command ?? ["run", "e.json", "--out", name, "--resume", "--no-report"],
            ("LD_PRELOAD", scratch["faulty-disk.so"]),
            ("FAULTY_FOLDER", scratch[name]),
            ("FAULTY_LOG", scratch[$"{name}.log"]),
            ("FAULTY_STEP", step),
            ("FAULTY_KILL", kills ? "1" : "0"),
            ("DOTNET_EnableDiagnostics", "0"));
    }

    private string StateOf(string name)
    {
        if (File.Exists(scratch[$"{name}/{ResultsFolder.Incomplete}"]))
        {
            var error = Assert.Throws<BadInputException>(() => Simulator.ReadResults(scratch[name]));
            Assert.Contains("incomplete", error.Message);
            return "incomplete";
        }

        string state = Simulator.ReadResults(scratch[name]).Provenance.Seed == 2 ? "old" : "new";
        Assert.Equal(Files(state), Files(name));
        return state;
    }

    // The manifest holds the time of day.
    private List<(string, string)> Files(string name) =>
    [
        .. from path in Directory.GetFiles(scratch[name]).Order()
           let file = Path.GetFileName(path)
           select (file, file == ResultsFolder.Manifest ? "" : File.ReadAllText(path)),
    ];
}
