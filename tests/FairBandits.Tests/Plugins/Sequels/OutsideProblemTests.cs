using System.Text.RegularExpressions;

namespace FairBandits.Tests.Plugins.Sequels;

/// <summary>Problems that are not stock, compiled against the public SDK alone.</summary>
public sealed class OutsideProblemTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_regulator_reports_similar_applicants_who_were_treated_differently()
    {
        using var simulator = Load("Regulator");
        // Each round shows two of the contexts in turn. Only the first two are similar, and they are 0.1 apart.
        const string world = """
            { "type": "regulated", "environment": { "type": "listed-contexts", "shared": false,
              "contexts": [[0.9], [0.8], [0.1]], "weights": [[1], [0.2]], "distribution": "constant" } }
            """;
        const string algorithms = """
            "linucb", { "type": "compliant", "algorithm": "linucb" },
            { "type": "compliant", "label": "even", "algorithm": "uniform" }
            """;
        var results = Run(simulator, Sim.Experiment(world, algorithms, 300, 2));
        var compliant = results.Cell("compliant").Summary.Means;
        Assert.Equal(1, compliant["complaints"].Mean);
        Assert.Equal(0.1, compliant["radius"].Mean, 1e-12);
        Assert.Equal(0, results.Cell("even").Summary.Means["complaints"].Mean);
        Assert.DoesNotContain("radius", results.Cell("even").Summary.Means.Keys);
        // In a hundred rounds less the first, it shares evenly between the means 0.9 and 0.16.
        Assert.InRange(compliant["regret"].Mean - results.Cell("linucb").Regret().Mean, 0.37 * 90, 0.37 * 100);
    }

    [Fact]
    public void Fair_play_on_biased_rewards_is_unfair_in_merit()
    {
        using var simulator = Load("Biased");
        // The recorded means are 0.4 and 0.6, and the merits 0.8 and 0.6.
        string world = $$"""{ "type": "biased", "environment": {{Worlds.Means(0.8, 0.6)}} }""";
        var results = Run(simulator, Sim.Experiment(world, "\"uniform\", \"pairwise-fair\"", 10_000, 10));
        var uniform = results.Cell("uniform").Summary;
        Assert.Equal(1000, uniform.Means["regret"].Mean, 1e-6);
        Assert.Equal(1000, uniform.Means["merit_regret"].Mean, 1e-6);
        Statistically.Agrees(5000, 0, uniform.Means["reward"]);
        Assert.Equal(0, uniform.UnfairRuns.Count);

        var fair = results.Cell("pairwise-fair");
        Assert.Null(fair.Info.ClaimedDelta);
        Assert.Equal(10, fair.Summary.UnfairRuns.Count);
        // Each round loses 0.2 in one of the two.
        Assert.Equal(2000, fair.Regret().Mean + fair.Summary.Means["merit_regret"].Mean, 1e-6);
    }

    [Fact]
    public void The_walkthroughs_plugins_do_what_it_says()
    {
        const string page = "docs/walkthroughs/new-problems.md";
        string[] blocks = [.. Manual.Blocks(page, "csharp")];
        string source = "using FairBandits.Sdk; using Microsoft.Extensions.DependencyInjection;\n"
            + Regex.Replace(string.Concat(blocks), "(?m)^using .*", "");
        using var simulator = Load("Mine", source);
        Results[] shown = [.. Manual.Blocks(page, "json5").Select(json => Run(simulator, json))];

        Assert.Equal(50, shown[0].Cell("uniform").Summary.Means["merit_regret"].Mean, 1e-9);
        Assert.InRange(shown[0].Cell("ucb1").Summary.Means["merit_regret"].Mean, 51, 100);
        // Rounds after an appeal play the best arm, and half of the others bring one: p = (1 − p)/2.
        Statistically.Agrees(1000 / 3.0, 0, shown[1].Cell("hears-appeals").Summary.Means["appeals"]);
        Statistically.Agrees(200 / 3.0, 0, shown[1].Cell("hears-appeals").Regret());
        Assert.Equal([0, 10], shown[2].Cells.Select(cell => cell.Summary.Notions["mirror"].ViolatedRuns.Count));
        Assert.True(shown[3].Cell("optimist").Regret().Mean < shown[3].Cell("accept-chained").Regret().Mean / 2);
        Assert.InRange(shown[3].Cell("optimist").Summary.UnfairRuns.Count, 48, 50);
        Assert.Equal(0.4, shown[4].Cell("uniform").Summary.Means["nash-regret"].Mean, 1e-12);
        Assert.InRange(shown[4].Cell("uniform").Summary.Means["worst-round"].Mean, 0.4, 0.5);
    }

    private Simulator Load(string name)
    {
        string source = File.ReadAllText(Repository.At($"tests/Fixtures/NewProblems/{name}.cs"));
        Assert.InRange(source.Count('\n'), 1, 119);
        return Load(name, source);
    }

    private Simulator Load(string name, string source) => Simulator.Load(
        Path.Combine(AppContext.BaseDirectory, "plugins.json"),
        Compiler.Build(scratch[$"{name}.dll"], source, Compiler.Sdk));

    private Results Run(Simulator simulator, string json)
    {
        var results = Simulator.Run(simulator.PlanJson(json), new RunSettings(scratch[Path.GetRandomFileName()]));
        Assert.All(results.Cells, cell => Assert.Equal(0, cell.Summary.Failed));
        return results;
    }
}
