using System.Reflection;
using System.Text.RegularExpressions;
using FairBandits.Cli.Commands;
using FairBandits.Reports;
using FairBandits.Sdk.Testing;
using static FairBandits.Tests.Support.Manual;

namespace FairBandits.Tests;

public sealed class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Repository.At("docs/examples"), "*.json").Select(Path.GetFileName)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_runs_and_keeps_the_fairness_that_it_claims(string example)
    {
        var results = Simulator.Run(Sim.Simulator.Plan(Repository.At($"docs/examples/{example}")), new RunSettings(scratch.Path));
        Assert.All(results.Cells, cell =>
        {
            Assert.Equal(0, cell.Summary.Failed);
            Assert.False(Claim.Of(cell)?.IsBroken ?? false, $"{cell.Info.Subject.Label} broke its claim");
        });
    }

    [Fact]
    public void Every_experiment_shown_is_valid()
    {
        Folders.Copy(Repository.At("docs/examples"), scratch.Path);
        scratch.Write("shop.json", Blocks("docs/walkthroughs/logs.md", "json").First());
        scratch.Cli("run", "shop.json", "--out", "shop", "--no-report").Expect(0);
        scratch.Cli("replay", "shop", "--csv", "decisions.csv").Expect(0);
        var pages = Pages.Except(["docs/walkthroughs/tutorial.md", "docs/walkthroughs/function-classes.md", "docs/walkthroughs/python.md"]);
        List<string> shown = [.. pages.SelectMany(page => Blocks(page, "json"))];
        Assert.NotEmpty(shown);
        Assert.All(shown, json => Assert.NotEmpty(Sim.Simulator.Plan(scratch.Write("shown.json", json)).Cells));
    }

    [Fact]
    public void The_tutorials_learner_is_short_passes_the_checks_and_abstains_as_told()
    {
        string source = Blocks("docs/walkthroughs/tutorial.md", "csharp").Single();
        Assert.InRange(source.Count('\n'), 10, 39);
        using var simulator = Simulator.Load(Path.Combine(AppContext.BaseDirectory, "plugins.json"), Compiler.Build(scratch["QuietOwl.dll"], source, Compiler.Sdk));
        var plan = simulator.PlanJson(Blocks("docs/walkthroughs/tutorial.md", "json").Single());
        Conformance.Verify(plan.Runnable.Single(cell => cell.Info.Subject.Label == "quiet-owl").Subject.Options);

        // ⌈ln(80)/0.1⌉ and ⌈ln(40)/0.02⌉
        var results = Simulator.Run(plan, new RunSettings(scratch["out"]));
        Assert.Equal([44, 185], results.Cells.Where(cell => cell.Info.IsLearner).Select(cell => cell.Summary.Means["abstentions"].Mean));
        double[] regrets = [.. results.Cells.Where(cell => !cell.Info.IsLearner).Select(cell => cell.Regret().Mean)];
        Assert.True(regrets[0] < regrets[1] / 2, $"{regrets[0]} against {regrets[1]}");
    }

    [Fact]
    public void The_tutorials_broken_learner_fails_the_checks()
    {
        string source = Blocks("docs/walkthroughs/tutorial.md", "csharp").Single()
            .Replace("/ Epsilon, enough", "/ Epsilon / 10, enough", StringComparison.Ordinal);
        Compiler.Build(scratch["QuietOwl.dll"], source, Compiler.Sdk);
        var exit = scratch.Cli("check", "quiet-owl", "--plugins", "QuietOwl.dll", "--budget", "0.002");
        Assert.Contains("FAILED  KWIK accuracy", exit.Expect(1).Output);
    }

    [Fact]
    public void The_library_pages_program_runs_its_experiment()
    {
        string program = Compiler.Build(
            scratch["Study.dll"],
            Blocks("docs/reference/library.md", "csharp").Single(),
            Compiler.Sdk,
            typeof(Simulator).Assembly.Location);
        Assembly.Load(File.ReadAllBytes(program)).EntryPoint.Invoke(null, [new[] { Path.Combine(AppContext.BaseDirectory, "plugins.json"), scratch["out"] }]);
        Assert.Equal(100, Simulator.ReadResults(scratch["out"]).Cell("ucb1").Summary.UnfairRuns.Count);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Pages.SelectMany(page => Regex.Matches(Read(page), @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")
            .Select(link => (File: link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value), Anchor: link.Groups[2].Value)));
        Assert.All(links.Distinct(), link =>
        {
            Assert.True(Path.Exists(Repository.At(link.File)), link.File);
            if (link.Anchor.Length > 0)
                Assert.Contains(link.Anchor, Regex.Matches(Read(link.File), "(?m)^#+ (.*)$").Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')));
        });
    }

    [Fact]
    public void The_readme_leads_to_every_page() =>
        Assert.All(Pages.Skip(1), page => Assert.Contains($"]({page}", Read("README.md")));

    [Fact]
    public void Every_public_type_of_the_SDK_is_in_its_reference() => Assert.All(
        typeof(IPlugin).Assembly.GetExportedTypes().Where(type => !type.IsNested),
        type => Assert.Matches($"`{type.Name.Split('`')[0]}[`<]", Read("docs/reference/sdk.md")));

    [Fact]
    public void Every_command_flag_and_stock_component_is_in_the_manual()
    {
        string[] generated = ["docs/reference/components.md", "docs/reference/flags.md"];
        string manual = string.Concat(Pages.Except(generated).Select(Read));
        var commands = AllCommands.Root().Subcommands.Where(command => !command.Hidden);
        Assert.All(commands.SelectMany(command => command.Options.Where(option => !option.Hidden).Select(option => option.Name).Append($"`{command.Name}")), name => Assert.Contains(name, manual));

        using var stock = Simulator.Load(Path.Combine(AppContext.BaseDirectory, "plugins.json"));
        Assert.All(stock.Catalog.Components, component => Assert.Contains($"`{component.Name}`", manual));
    }
}
