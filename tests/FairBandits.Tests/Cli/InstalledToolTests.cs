namespace FairBandits.Tests.Cli;

public sealed class InstalledToolTests(InstalledTool tool) : IClassFixture<InstalledTool>, IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void From_an_empty_folder_the_installed_tool_starts_builds_runs_and_checks_each_kind()
    {
        scratch.Write("nuget.config", InstalledTool.NoFeeds);

        // The README has people start a plugin inside the checkout, under its build settings.
        foreach (string settings in Directory.GetFiles(Repository.Root, "Directory.*"))
            File.Copy(settings, scratch[Path.GetFileName(settings)]);

        string[] kinds = ["algorithm", "learner", "environment", "reducer", "notion", "metric", "report"];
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

    [Fact]
    public void The_page_on_notions_builds_one_that_reaches_the_tables_and_replay()
    {
        string printed = "";
        Walkthrough.Follow("docs/notions.md", scratch, words => printed += words[0] == "dotnet" ? Dotnet(words[1..]) : Tool(words[1..]));
        Assert.InRange(File.ReadLines(scratch["smooth/Smooth.cs"]).Count(), 1, 39);
        Assert.Contains("By smooth. Violated.", printed);
        Assert.Matches(@"by notion[^\n]*violated runs", printed);
        Assert.Contains(Folders.Rows(scratch["smooth/results/notions.csv"]), row => row["notion"] == "smooth" && row["first_violated_round"] != "");
    }

    [Fact]
    public void The_page_on_function_classes_builds_two_projects_that_run_under_both_reducers_and_pass_the_checks()
    {
        string printed = "";
        Walkthrough.Follow("docs/function-classes.md", scratch, words => printed = words[0] == "dotnet" ? Dotnet(words[1..]) : Tool(words[1..]));
        Assert.Matches("ok +KWIK accuracy.*on \"tents\"", printed);

        var results = Simulator.ReadResults(scratch["results"]);
        Assert.Equal(0, results.Cell("kwik-to-fair").Summary.UnfairRuns.Count);
        Assert.True(results.Cell("kwik-to-fair").Regret().Mean < results.Cell("uniform").Regret().Mean);
        // ⌈2/0.09⌉ = 23 cells, of ⌈2·ln(920)/0.09²⌉ = 1,686 labels each.
        Assert.Equal(23 * 1686, results.Cell("grid").Summary.Means["abstentions"].Mean);
        Assert.InRange(results.Cell("fair-to-kwik").Summary.Means["abstentions"].Mean, 1, 900_000);
    }

    private string Dotnet(params string[] arguments) => tool.Dotnet(scratch, arguments);

    private string Tool(params string[] arguments) => Launch.Run(tool.Program, scratch.Path, arguments).Expect(0).Output;
}
