namespace FairBandits.Tests.Engine;

public sealed class SharedTypeTests : IDisposable
{
    private const string Usings = "using FairBandits.Sdk; using Microsoft.Extensions.DependencyInjection; ";
    private const string Class = """
        public sealed record Smooth(int Arm) : FunctionClass(0) { public override string Description => "smooth"; }
        """;
    private const string Interface = "public interface ISmooth { int Arm { get; } }";

    private const string World = """
        public sealed class WorldEntry : IPlugin { public void Register(IServiceCollection services) => services.AddComponent<Hills>(); }
        [Component("hills", "A fixture.")]
        public sealed record Hills : EnvironmentOptions, IEnvironment
        {
            public override World Prepare(Assessment assessment) => new(2, new Smooth(1), RewardModel.Noiseless, _ => this);
            public bool Observe(Span<double> contexts, Span<double> means, RandomStream random) { (means[0], means[1]) = (1, 0); return true; }
            public double Reward(int arm, double mean, RandomStream random) => mean;
        }
        """;

    private const string Player = """
        public sealed class Entry : IPlugin { public void Register(IServiceCollection services) => services.AddComponent<Climber>(); }
        [Component("climber", "A fixture.")]
        public sealed record Climber : AlgorithmOptions
        {
            public override void Assess(Problem problem, Assessment assessment)
            {
                if (problem.Class is not Smooth) throw new RefusalException($"it needs smooth, not {problem.Class.Description}.");
            }
            public override IAlgorithm Create(Problem problem, RandomStream random) => new State(((Smooth)problem.Class).Arm);
        }
        internal sealed class State(int arm) : IAlgorithm
        {
            public void Decide(Contexts contexts, Distribution distribution) => distribution.SetArm(arm);
            public void Learn(Contexts contexts, int pulled, double reward) { }
        }
        """;

    private static readonly string Experiment = Sim.Experiment("\"hills\"", "\"climber\"", 10);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("same")]
    [InlineData("stale")]
    [InlineData("none")]
    public void A_plugin_sees_the_types_of_a_loaded_plugin_whatever_copy_it_carries(string copy)
    {
        BuildPlayer(BuildWorld(Class), carries: copy != "none");
        if (copy == "stale")
            BuildWorld(Class + "public class AddedLater;");
        AssertShared();
    }

    [Fact]
    public void Two_plugins_share_a_contracts_assembly()
    {
        string contracts = Compiler.Build(scratch["world/Contracts.dll"], Usings + Class, Compiler.Sdk);
        BuildWorld("", contracts);
        BuildPlayer(contracts);
        AssertShared();
    }

    [Fact]
    public void Two_plugins_share_an_interface_that_knows_nothing_of_the_SDK()
    {
        string contracts = Compiler.Build(scratch["world/Contracts.dll"], Interface);
        BuildWorld(Class.Replace("(0)", "(0), ISmooth"), contracts);
        BuildPlayer(contracts, source: Player.Replace("Smooth", "ISmooth"));
        AssertShared();
    }

    [Fact]
    public void Two_builds_of_a_contracts_assembly_are_named_in_a_warning_and_in_the_refusal()
    {
        BuildPlayer(Compiler.Build(scratch["old/Contracts.dll"], Usings + Class, Compiler.Sdk));
        string contracts =
            Compiler.Build(scratch["world/Contracts.dll"], Usings + Class + "public class AddedLater;", Compiler.Sdk);
        BuildWorld("", contracts);
        AssertApart("Contracts.dll");
    }

    [Fact]
    public void A_plugin_that_lost_a_member_is_not_shared_and_both_files_are_named()
    {
        BuildPlayer(BuildWorld(Class));
        BuildWorld(Class.Replace("int Arm", "long Arm"));
        AssertApart("World.dll");

        File.Delete(scratch["player/World.dll"]);
        string message =
            Assert.Throws<BadInputException>(() => Simulator.Load(scratch["world"], scratch["player"])).Message;
        Assert.All(
            [scratch["world/World.dll"], scratch["player/Player.dll"], "Smooth.get_Arm"],
            part => Assert.Contains(part, message));
    }

    [Fact]
    public void A_run_is_keyed_by_the_plugin_that_its_own_references()
    {
        string source = Player.Replace("problem.Class is not Smooth", "problem.Arms == 0");
        BuildPlayer(BuildWorld(Class), carries: false, source: source);
        string before = Key();
        BuildWorld(Class + "public class AddedLater;");
        Assert.NotEqual(before, Key());

        string Key()
        {
            // A copy, as a loaded file must not be overwritten.
            string copy = scratch[Path.GetRandomFileName()];
            Folders.Copy(scratch["world"], copy);
            string stock = Path.Combine(AppContext.BaseDirectory, "plugins.json");
            using var simulator = Simulator.Load(stock, copy, scratch["player"]);
            string experiment = Sim.Experiment("""{ "type": "stochastic", "means": [1, 0] }""", "\"climber\"", 10);
            return simulator.PlanJson(experiment).Cells[0].Key;
        }
    }

    private string BuildWorld(string types, params string[] references) =>
        Compiler.Build(scratch["world/World.dll"], Usings + World + types, [Compiler.Sdk, .. references]);

    private void BuildPlayer(string reference, bool carries = true, string source = Player)
    {
        Compiler.Build(scratch["player/Player.dll"], Usings + source, Compiler.Sdk, reference);
        if (carries)
            File.Copy(reference, scratch[$"player/{Path.GetFileName(reference)}"]);
    }

    private void AssertShared()
    {
        string[][] orders = [["world", "player"], ["player", "world"], ["player/Player.dll", "world/World.dll"]];
        var keys = new HashSet<string>();
        foreach (string[] order in orders)
        {
            using var simulator = Simulator.Load(order.Select(path => scratch[path]));
            var settings = new RunSettings(scratch["out"]) { Force = true };
            var cell = Simulator.Run(simulator.PlanJson(Experiment), settings).Cells[0];
            Assert.Empty(simulator.Warnings);
            Assert.Equal(10, cell.Regret().Mean);
            keys.Add(cell.Info.Key);
        }

        Assert.Single(keys);
    }

    private void AssertApart(string file)
    {
        using var simulator = Simulator.Load(scratch["world"], scratch["player"]);
        string refusal = Assert.Throws<BadInputException>(() => simulator.PlanJson(Experiment)).Message;
        Assert.Contains("it needs smooth, not smooth.", refusal);
        foreach (string message in new[] { Assert.Single(simulator.Warnings), refusal })
            Assert.All([scratch[$"world/{file}"], scratch[$"player/{file}"]], path => Assert.Contains(path, message));
    }
}
