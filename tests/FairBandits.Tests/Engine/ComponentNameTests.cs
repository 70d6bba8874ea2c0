namespace FairBandits.Tests.Engine;

public sealed class ComponentNameTests : IDisposable
{
    private const string Second = "distribution.SetArm(1);";
    private const string TwoArms = """{ "type": "stochastic", "means": [0.75, 0.25] }""";

    private static readonly string Stock = Path.Combine(AppContext.BaseDirectory, "plugins.json");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_users_component_takes_the_place_of_a_stock_one_with_one_warning()
    {
        Compiler.Algorithm(scratch["Mine.dll"], "UCB1", Second);
        scratch.Write("e.json", Sim.Experiment(TwoArms, "\"ucb1\"", 100));
        string printed =
            scratch.Cli("run", "e.json", "--no-report", "--out", "out", "--plugins", "Mine.dll").Expect(0).Error;
        Assert.Contains("Mine.dll", Assert.Single(printed.Split('\n'), line => line.Contains("takes the place")));
        Assert.Equal(50, Simulator.ReadResults(scratch["out"]).Cells[0].Regret().Mean);
    }

    [Theory]
    [InlineData("merit")]
    [InlineData("quota")]
    [InlineData("exposure-ucb")]
    [InlineData("coin")]
    [InlineData("stochastic")]
    public void A_name_means_the_users_component_in_its_kind_whichever_is_loaded_first(string name)
    {
        using var simulator = Simulator.Load(Compiler.Algorithm(scratch["Mine.dll"], name, Second), Stock);
        string algorithms = $$""" "{{name}}", { "type": "kwik-to-fair", "learner": "coin" } """;
        var plan = simulator.PlanJson(Sim.Experiment(TwoArms, algorithms, 100));
        var results = Simulator.Run(plan, new RunSettings(scratch["out"]));
        Assert.Equal(50, results.Cell(name).Regret().Mean);
    }

    [Fact]
    public void Two_users_components_of_one_kind_and_name_are_refused()
    {
        string[] twins =
        [
            Compiler.Algorithm(scratch["One.dll"], "ucb1", Second),
            Compiler.Algorithm(scratch["Two.dll"], "UCB1", Second),
        ];
        string message = Assert.Throws<BadInputException>(() => Simulator.Load([Stock, .. twins])).Message;
        Assert.All([.. twins, "Rename one"], part => Assert.Contains(part, message));
    }

    [Fact]
    public void The_stock_study_keeps_the_stock_components()
    {
        using var simulator = Simulator.Load(Stock, Compiler.Algorithm(scratch["Mine.dll"], "ucb1", Second));
        var study = simulator.Catalog.Components.Single(type => type.Shape.Kind == ComponentKind.Study);
        Assert.True(simulator.Catalog.AsSeenBy(study.Shape.OptionsType).Named("ucb1").Single().Plugin.IsStock);
        Assert.False(simulator.Catalog.Named("ucb1").Single().Plugin.IsStock);
    }
}
