namespace FairBandits.Tests.Engine;

public sealed class OtherLanguageTests : IDisposable
{
    private const string Usings = "using FairBandits.Sdk; using Microsoft.Extensions.DependencyInjection; ";

    private static readonly string Stock = Path.Combine(AppContext.BaseDirectory, "plugins.json");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_plugin_built_elsewhere_adds_a_language()
    {
        string bridge = Compiler.Build(scratch["Bridge.dll"], Usings + """
            public sealed class Entry : IPlugin, IScriptLoader
            {
                public void Register(IServiceCollection services) => services.AddSingleton<IScriptLoader>(this);
                public string Extension => ".arm";
                public Script Load(string path)
                {
                    var arm = new ParameterDeclaration("arm", typeof(int), new("Which.") { Max = 1 }) { Default = int.Parse(File.ReadAllText(path)) };
                    return new([new(new("told", "Pulls the arm in a file."), new Told(arm), [arm])]) { Files = [new(path, File.ReadAllText(path))] };
                }
            }
            public record Told(ParameterDeclaration Declared) : AlgorithmOptions, IAlgorithm
            {
                public override IAlgorithm Create(Problem problem, RandomStream random) => this with { };
                public void Decide(Contexts contexts, Distribution distribution) => distribution.SetArm((int)Declared.ValueIn(this));
                public void Learn(Contexts contexts, int arm, double reward) { }
            }
            """, Compiler.Sdk);
        using var simulator = Simulator.Load(scratch.Write("mine.arm", "1"), Stock, bridge);
        string experiment = Sim.Experiment(
            """{ "type": "stochastic", "means": [1, 0] }""", """ "told", { "type": "told", "arm": 0 } """, 10);
        var plan = simulator.PlanJson(experiment);
        var results = Simulator.Run(plan, new RunSettings(scratch["out"]));
        Assert.Equal([10, 0], results.Cells.Select(cell => cell.Regret().Mean));
        Assert.Superset(
            new HashSet<string> { bridge, scratch["mine.arm"] },
            results.Provenance.Plugins.Select(file => file.Path).ToHashSet());
    }

    [Fact]
    public void A_file_of_no_known_language_is_refused()
    {
        var error = Assert.Throws<BadInputException>(() => Simulator.Load(Stock, scratch.Write("mine.R", "x <- 1")));
        Assert.Contains("or a .py file", error.Message);
    }

    [Fact]
    public void An_abstract_component_that_lacks_a_member_is_refused()
    {
        string plugin = Compiler.Build(scratch["Half.dll"], Usings + """
            public sealed class Entry : IPlugin { public void Register(IServiceCollection services) => services.AddComponent<Half>(); }
            [Component("half", "A fixture.")]
            public abstract record Half : AlgorithmOptions;
            """, Compiler.Sdk);
        var error = Assert.Throws<BadInputException>(() => Simulator.Load(plugin));
        Assert.Contains("lacks the member Create", error.Message);
    }
}
