namespace FairBandits.Tests.Cli;

/// <summary>An input is edited while the third of six runs is under way.</summary>
public sealed class ChangedInputTests : IDisposable
{
    private const string Experiment = """
        { "rounds": 40, "replicates": 6,
          "environments": [{ "type": "dataset", "file": "people.csv", "group": "group", "outcome": "paid" }],
          "algorithms": [{ "type": "follower", "file": "arm.txt" }] }
        """;

    // It always plays the arm that its file, its helper and its own code add up to, and reads them in every run.
    private const string CSharp = """
        using FairBandits.Sdk;
        using Microsoft.Extensions.DependencyInjection;
        public sealed class Entry : IPlugin
        {
            public void Register(IServiceCollection services) => services.AddComponent<Options>();
        }
        [Component("follower", "A fixture.")]
        public sealed record Options : AlgorithmOptions
        {
            [Parameter("The arm.")] public required DataFile File { get; init; }
            public override IAlgorithm Create(Problem problem, RandomStream random) => new State(File.FullPath);
        }
        internal sealed class State(string file) : IAlgorithm
        {
            private int arm = -1;
            public void Decide(Contexts contexts, Distribution distribution)
            {
                if (arm < 0)
                {
                    File.AppendAllText("runs", "x");
                    if (File.ReadAllText("runs").Length == 3)
                        while (!File.Exists("go")) Thread.Sleep(5);
                    if (File.Exists("crash")) { File.Delete("crash"); Environment.Exit(3); }
                    arm = int.Parse(File.ReadAllText(file)) + Helper.Arm() + 0 /* own */;
                }
                distribution.SetArm(arm);
            }
            public void Learn(Contexts contexts, int arm, double reward) { }
        }
        """;

    private const string Python = """
        import os, time
        from pathlib import Path
        import fairbandits
        import helper
        AT_IMPORT = int(Path(__file__).with_name("imported.txt").read_text())

        @fairbandits.component("follower", "A fixture.")
        class Follower(fairbandits.Algorithm):
            file: Path = fairbandits.required("The arm.")

            def start(self):
                with open("runs", "a") as runs:
                    runs.write("x")
                while os.path.getsize("runs") == 3 and not os.path.exists("go"):
                    time.sleep(0.005)
                if os.path.exists("crash"):
                    os.remove("crash")
                    os._exit(3)
                self.arm = int(self.file.read_text()) + helper.ARM + AT_IMPORT + 0  # own

            def decide(self, contexts):
                return [1 - self.arm, self.arm]

            def learn(self, contexts, arm, reward):
                pass
        """;

    private readonly Scratch scratch = new();

    public ChangedInputTests()
    {
        scratch.Write("e.json", Experiment);
        scratch.Write("arm.txt", "0");
        WritePeople(paid: 0);
    }

    public static MatrixTheoryData<string, bool> OfCSharp =>
        new(["e.json", "people.csv", "arm.txt", "Follower.dll", "Follower.dll, anew", "Helper.dll"], [false, true]);

    public static MatrixTheoryData<string, bool> OfPython =>
        new(["arm.txt", "follower.py", "helper.py", "imported.txt"], [false, true]);

    public void Dispose() => scratch.Dispose();

    [Theory(Explicit = true)]
    [MemberData(nameof(OfCSharp))]
    public void A_table_never_mixes_two_versions_of_an_input(string input, bool crashes)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows() && input.Contains(".dll"), "Windows forbids the edit.");
        BuildCSharp("plugin", own: 0, helper: 0);
        BuildCSharp("next", own: 1, helper: 1);
        bool isHarmless = input is "e.json" or "people.csv" or "Follower.dll, anew";

        var exit = EditDuringRun("plugin/Follower.dll", input, crashes);

        if (isHarmless && !crashes)
            exit.Expect(0);
        else
            Assert.NotEqual(0, exit.Code);
    }

    [Theory(Explicit = true)]
    [MemberData(nameof(OfPython))]
    public void Nor_does_one_from_Python(string input, bool crashes)
    {
        PythonInterpreter.Require();
        scratch.Write("plugin/follower.py", Python);
        scratch.Write("plugin/helper.py", "ARM = 0");
        scratch.Write("plugin/imported.txt", "0");

        EditDuringRun("plugin/follower.py", input, crashes);
    }

    [Fact]
    public void A_whole_run_and_a_shard_keep_out_of_each_other()
    {
        BuildCSharp("plugin", own: 0, helper: 0);
        string[] run = ["run", "e.json", "--plugins", "plugin/Follower.dll", "--no-report", "--resume", "--threads", "1"];
        string[] whole = [], shard = ["--shard", "1/2"];
        foreach (var (first, second, folder) in new[] { (whole, shard, "a"), (shard, whole, "b") })
        {
            scratch.Write("runs", "xx");
            using var holder = new Launch(Launch.Cli, scratch.Path, [.. run, "--out", folder, .. first]);
            holder.WaitUntil(() => new FileInfo(scratch["runs"]).Length == 3);

            scratch.Cli([.. run, "--out", folder, .. second]).ExpectRefusal("Another process is writing");
        }
    }

    [Fact]
    public void A_watch_runs_again_when_a_data_file_is_mended_or_edited()
    {
        scratch.Write("e.json", Experiment.Replace("""{ "type": "follower", "file": "arm.txt" }""", "\"uniform\""));
        scratch.Write("people.csv", "other,columns\n1,2\n");
        using var watch = new Launch(Launch.Cli, scratch.Path, ["run", "e.json", "--out", "out", "--no-report", "--watch"]);
        List<string> tables = [];
        foreach (int paid in new[] { 0, 1 })
        {
            watch.WaitUntil(() => watch.Printed.Split("Watching for changes").Length == paid + 2);
            WritePeople(paid);
            watch.WaitUntil(() => watch.Printed.Split("Results: ").Length == paid + 2);
            tables.Add(scratch.Read("out/runs.csv"));
        }

        Assert.NotEqual(tables[0], tables[1]);
    }

    /// <summary>Asserts that the table is that of the old inputs or absent, and after --resume that of the new.</summary>
    private Exit EditDuringRun(string plugin, string input, bool crashes)
    {
        string[] run = ["run", "e.json", "--plugins", plugin, "--no-report", "--threads", "1"];
        scratch.Write("runs", "xxx");
        scratch.Cli([.. run, "--out", "before"]).Expect(0);

        scratch.Write("runs", "");
        using var launch = new Launch(Launch.Cli, scratch.Path, [.. run, "--out", "out"]);
        launch.WaitUntil(() => new FileInfo(scratch["runs"]).Length == 3);
        Edit(input);
        if (crashes)
            scratch.Write("crash", "");
        scratch.Write("go", "");
        var exit = launch.Wait();

        if (File.Exists(scratch["out/runs.csv"]))
        {
            var completed = File.ReadLines(scratch["out/runs.csv"]).Where(row => !row.Contains(",failed,"));
            Assert.Empty(completed.Except(File.ReadLines(scratch["before/runs.csv"])));
        }
        else
        {
            Assert.Contains("changed", exit.Error);
            Assert.Contains("2 of 6", scratch.Cli("status", "out").Output);
        }

        scratch.Cli([.. run, "--out", "after"]).Expect(0);
        scratch.Cli([.. run, "--out", "out", "--resume"]).Expect(0);
        Assert.NotEqual(scratch.Read("before/runs.csv"), scratch.Read("after/runs.csv"));
        Assert.Equal(scratch.Read("after/runs.csv"), scratch.Read("out/runs.csv"));
        return exit;
    }

    private void Edit(string input)
    {
        switch (input)
        {
            case "e.json":
                scratch.Write(input, Experiment.Replace("40", "50"));
                break;
            case "people.csv":
                WritePeople(paid: 1);
                break;
            case "arm.txt":
                scratch.Write(input, "1");
                break;
            case "Follower.dll, anew":
                File.Move(scratch["next/Follower.dll"], scratch["plugin/Follower.dll"], overwrite: true);
                break;
            case "Follower.dll" or "Helper.dll":
                File.Copy(scratch[$"next/{input}"], scratch[$"plugin/{input}"], overwrite: true);
                break;
            case "follower.py":
                scratch.Write($"plugin/{input}", Python.Replace("0  # own", "1"));
                break;
            default:
                scratch.Write($"plugin/{input}", scratch.Read($"plugin/{input}").Replace('0', '1'));
                break;
        }
    }

    private void WritePeople(int paid) =>
        scratch.Write("people.csv", $"group,paid\na,{paid}\na,1\na,0\nb,1\nb,1\nb,0\n");

    private void BuildCSharp(string folder, int own, int helper)
    {
        string library = Compiler.Build(
            scratch[$"{folder}/Helper.dll"], $"public static class Helper {{ public static int Arm() => {helper}; }}");
        Compiler.Build(scratch[$"{folder}/Follower.dll"], CSharp.Replace("0 /* own */", $"{own}"), Compiler.Sdk, library);
    }
}
