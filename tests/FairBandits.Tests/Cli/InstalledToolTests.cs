namespace FairBandits.Tests.Cli;

public sealed class InstalledToolTests(InstalledTool tool) : IClassFixture<InstalledTool>, IDisposable
{
    private static readonly string[] KindsOfEveryLanguage = ["algorithm", "sampler", "learner", "environment"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact(Explicit = true)]
    public void From_an_empty_folder_the_installed_tool_starts_builds_runs_and_checks_each_kind()
    {
        scratch.Write("nuget.config", InstalledTool.NoFeeds);

        // The README has people start a plugin inside the checkout, under its build settings.
        foreach (string settings in Directory.GetFiles(Repository.Root, "Directory.*"))
            File.Copy(settings, scratch[Path.GetFileName(settings)]);

        string[] kinds = ["algorithm", "sampler", "learner", "environment", "reducer", "notion", "metric", "report"];
        foreach (string kind in kinds)
            Tool("new", kind, $"Quiet{char.ToUpperInvariant(kind[0])}{kind[1..]}", "--out", kind);
        scratch.Write("all.slnx", $"<Solution>{string.Concat(kinds.Select(kind => $"<Project Path=\"{Directory.GetFiles(scratch[kind], "*.csproj").Single()}\" />"))}</Solution>");
        Dotnet("build", "all.slnx", "-warnaserror");

        foreach (string kind in kinds)
        {
            Tool(["run", $"{kind}/experiment.json", "--plugins", kind, "--out", $"{kind}/out", .. kind == "report" ? Array.Empty<string>() : ["--no-report"]]);
            Assert.Contains($"quiet-{kind}", scratch.Read($"{kind}/out/run.json"));
            Assert.Matches(@"[1-9] passed, 0 failed", Tool("check", $"quiet-{kind}", "--plugins", kind));
        }

        var learned = Simulator.ReadResults(scratch["learner/out"]);
        Assert.True(learned.Cell("kwik-to-fair").Regret().Mean < learned.Cell("uniform").Regret().Mean / 5);
        Assert.Equal((0, 185), (learned.Cell("kwik-to-fair").Summary.UnfairRuns.Count, learned.Cell("quiet-learner").Summary.Means["abstentions"].Mean));
        Assert.Contains("100 of 100 runs are unfair", scratch.Read("report/out/quiet-report.txt"));
    }

    [Fact(Explicit = true)]
    public void The_page_on_notions_builds_one_that_reaches_the_tables_and_replay()
    {
        string printed = "";
        Walkthrough.Follow("docs/walkthroughs/notions.md", scratch, words =>
            printed += words[0] == "dotnet" ? Dotnet(words[1..]) : Tool(words[1..]));
        Assert.InRange(File.ReadLines(scratch["smooth/Smooth.cs"]).Count(), 1, 39);
        Assert.Contains("By smooth. Violated.", printed);
        Assert.Matches(@"runs that violate[^\n]*smooth", printed);
        Assert.Contains(
            Folders.Rows(scratch["smooth/results/notions.csv"]),
            row => row["notion"] == "smooth" && row["first_violated_round"] != "");
    }

    [Fact(Explicit = true)]
    public void The_page_on_function_classes_builds_two_projects_that_run_under_both_reducers_and_pass_the_checks()
    {
        string printed = "";
        Walkthrough.Follow("docs/walkthroughs/function-classes.md", scratch, words =>
            printed = words[0] == "dotnet" ? Dotnet(words[1..]) : Tool(words[1..]));
        Assert.Matches("ok +KWIK accuracy.*\\n +functions: Lipschitz functions", printed);

        var results = Simulator.ReadResults(scratch["results"]);
        Assert.Equal(0, results.Cell("kwik-to-fair").Summary.UnfairRuns.Count);
        Assert.True(results.Cell("kwik-to-fair").Regret().Mean < results.Cell("uniform").Regret().Mean);
        // ⌈2/0.09⌉ = 23 cells, of ⌈2·ln(920)/0.09²⌉ = 1,686 labels each.
        Assert.Equal(23 * 1686, results.Cell("grid").Summary.Means["abstentions"].Mean);
        Assert.InRange(results.Cell("fair-to-kwik").Summary.Means["abstentions"].Mean, 1, 900_000);
    }

    [Fact(Explicit = true)]
    public void Each_FSharp_template_builds_runs_and_passes_the_checks()
    {
        scratch.Write("nuget.config", InstalledTool.NoFeeds);
        foreach (string kind in KindsOfEveryLanguage)
            Tool("new", kind, $"my-{kind}", "--language", "fsharp", "--out", kind);

        // The projects are alike but for their source file, and F# is slow to start, so one builds all four.
        const string project = "learner/my-learner.fsproj";
        scratch.Write(project, scratch.Read(project).Replace("MyLearner.fs", "../*/My*.fs"));
        Dotnet("build", project, "-warnaserror");
        Assert.All(KindsOfEveryLanguage, kind => RunAndCheck(kind, plugin: "learner"));

        // A reducer copies its learner's options, to set ε and δ.
        var learned = Simulator.ReadResults(scratch["learner/out"]);
        Assert.True(learned.Cell("kwik-to-fair").Regret().Mean < learned.Cell("uniform").Regret().Mean / 5);
    }

    [Fact(Explicit = true)]
    public void Each_Python_template_runs_and_passes_the_checks()
    {
        PythonInterpreter.Require();
        // The page on Python runs and checks the learner.
        foreach (string kind in KindsOfEveryLanguage.Except(["learner"]))
        {
            Tool("new", kind, $"my-{kind}", "--language", "python", "--out", kind);
            // A sampler's audits on every test problem take ten seconds in Python.
            RunAndCheck(
                kind, plugin: $"{kind}/my-{kind}.py", target: kind == "sampler" ? "sampler/experiment.json" : null);
        }
    }

    [Fact(Explicit = true)]
    public void The_page_on_Python_runs_a_learner_and_audits_a_borrowed_policy()
    {
        PythonInterpreter.Require();
        string printed = "";
        Walkthrough.Follow("docs/walkthroughs/python.md", scratch, words => printed += Tool(words[1..]));
        Assert.InRange(File.ReadLines(scratch["owl/Owl.py"]).Count(), 1, 24);
        Assert.Matches("ok +KWIK accuracy", printed);
        Assert.Contains("equal those in runs.csv", printed);

        var rows = Folders.Rows(scratch["compared/runs.csv"])
            .Where(row => row["algorithm"] == "borrowed (rate=300)").ToList();
        Assert.All(rows, row => Assert.Equal("estimated", row["audit"]));
        // It explores in 300 + 300·ln(1000/300) = 661 rounds, at 0.4 each. A run's deviation is under 10.
        Assert.InRange(rows.Average(row => double.Parse(row["regret"])), 264.4 - 13, 264.4 + 13);
    }

    private void RunAndCheck(string kind, string plugin, string target = null)
    {
        Tool("run", $"{kind}/experiment.json", "--plugins", plugin, "--out", $"{kind}/out", "--no-report");
        Assert.Contains($"my-{kind}", scratch.Read($"{kind}/out/run.json"));
        Assert.Matches(@"[1-9]\d* passed, 0 failed", Tool("check", target ?? $"my-{kind}", "--plugins", plugin));
    }

    private string Dotnet(params string[] arguments) => tool.Dotnet(scratch, arguments);

    private string Tool(params string[] arguments)
    {
        bool needsBudget = arguments is ["check", ..] && !arguments.Contains("--budget");
        string[] words = needsBudget ? [.. arguments, "--budget", "0.00002"] : arguments;
        return Launch.Run(tool.Program, scratch.Path, words).Expect(0).Output;
    }
}
