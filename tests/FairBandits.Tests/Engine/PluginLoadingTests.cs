using Microsoft.Extensions.Logging;

namespace FairBandits.Tests.Engine;

public sealed class PluginLoadingTests : IDisposable
{
    private const string Usings = "using FairBandits.Sdk; using Microsoft.Extensions.DependencyInjection; ";
    private const string Uniform = "distribution.SetUniform();";
    private const string TwoArms = """{ "type": "stochastic", "means": [0.75, 0.25] }""";

    private static readonly string Stock = Path.Combine(AppContext.BaseDirectory, "plugins.json");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("""[Parameter("w")] public double[] W { get; init; } = [double.PositiveInfinity];""", null)]
    [InlineData("""[Parameter("w")] public double W { get => throw new Exception("Unreadable."); init { } }""", "Unreadable.")]
    [InlineData("public override double? ClaimedDelta => 7;", "not a probability")]
    public void An_odd_declaration_is_planned_or_refused(string member, string refusal)
    {
        using var simulator = Simulator.Load(Stock, Compiler.Build(scratch["Odd.dll"], Usings + $$"""
            public sealed class Entry : IPlugin { public void Register(IServiceCollection services) => services.AddComponent<Odd>(); }
            [Component("odd", "A fixture.")]
            public sealed record Odd : AlgorithmOptions { {{member}} public override IAlgorithm Create(Problem problem, RandomStream random) => null; }
            """, Compiler.Sdk));
        string experiment = Sim.Experiment(TwoArms, "\"odd\"", 10);
        if (refusal is null)
            Assert.Single(simulator.PlanJson(experiment).Cells);
        else
            Assert.Contains(refusal, Assert.Throws<BadInputException>(() => simulator.PlanJson(experiment)).Message);
    }

    [Fact]
    public void A_plugins_native_library_is_part_of_its_runs_keys()
    {
        Compiler.Algorithm(scratch["Native.dll"], "native", """[System.Runtime.InteropServices.DllImport("pick")] static extern int Pick(); distribution.SetArm(Pick());""");
        Assert.Equal(KeyWith("one build"), KeyWith("one build"));
        Assert.NotEqual(KeyWith("one build"), KeyWith("another"));

        string KeyWith(string library)
        {
            scratch.Write("libpick.so", library);
            using var simulator = Simulator.Load(Stock, scratch["Native.dll"]);
            return simulator.PlanJson(Sim.Experiment(TwoArms, "\"native\"", 10)).Cells[0].Key;
        }
    }

    [Fact]
    public void A_plugin_built_elsewhere_loads_as_a_file_a_folder_a_manifest_or_from_the_environment()
    {
        Compiler.Algorithm(scratch["mine/Second.dll"], "second", "distribution.SetArm(1);");
        scratch.Write("lists/more.json", """{ "Plugins": ["..\\mine\\Second.dll",] /* from Windows */ }""");
        scratch.Write("e.json", Sim.Experiment(TwoArms, "\"second\"", 100));

        scratch.Cli("run", "e.json", "--no-report", "--out", "out", "--plugins", "mine/Second.dll").Expect(0);
        Assert.Equal(50, Simulator.ReadResults(scratch["out"]).Cells[0].Regret().Mean);
        scratch.Cli("validate", "e.json", "--plugins", "mine", "--plugins", "lists/more.json").Expect(0);
        Launch.Run(Launch.Cli, scratch.Path, ["validate", "e.json"], ("FAIRBANDITS_PLUGINS", "lists/more.json")).Expect(0);
        scratch.Cli("validate", "e.json").ExpectRefusal("second", "--plugins");
    }

    [Fact]
    public void Removing_an_entry_from_the_manifest_removes_its_components()
    {
        string manifest = scratch.Write("plugins.json", string.Join('\n', File.ReadLines(Stock).Where(line => !line.Contains("Baselines")))
            .Replace("\"plugins/", Sim.Json(Path.Combine(AppContext.BaseDirectory, "plugins/"))[..^1]));
        using var simulator = Simulator.Load(manifest);
        Assert.Single(simulator.PlanJson(Sim.Experiment(TwoArms, "\"fair-bandits\"", 10)).Cells);
        Assert.Contains("unknown type \"ucb1\"", Assert.Throws<BadInputException>(() => simulator.PlanJson(Sim.Experiment(TwoArms, "\"ucb1\"", 10))).Message);
    }

    [Fact]
    public void Two_plugins_keep_their_own_versions_of_one_dependency()
    {
        string[] plugins = [.. Enumerable.Range(1, 2).Select(version => Compiler.Algorithm(
            scratch[$"{version}/User{version}.dll"], $"user-{version}", "distribution.SetArm(Chooser.Arm());", Dependency($"{version}", version)))];
        using var simulator = Simulator.Load([Stock, .. plugins]);
        var results = Simulator.Run(simulator.PlanJson(Sim.Experiment(TwoArms, """ "user-1", "user-2" """, 100)), new RunSettings(scratch["out"]));
        Assert.Equal([0, 50], results.Cells.Select(cell => cell.Regret().Mean));
        Assert.Equal(2, results.Provenance.Plugins.Count(file => file.Path.EndsWith("Chooser.dll", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_plugin_that_carries_the_contracts_and_logging_shares_the_hosts()
    {
        Compiler.Build(scratch["p/Chatty.dll"], Usings + """
            using Microsoft.Extensions.Logging;
            public class Entry : IPlugin { public void Register(IServiceCollection services) => services.AddComponent<Chatty>(); }
            [Component("chatty", "Logs.")]
            public record Chatty(ILogger<Chatty> Log) : MetricOptions
            {
                public override void Assess(Problem problem, Assessment assessment) => Log.LogWarning("{Arms} arms seen", problem.Arms);
                public override IMetric Create(Problem problem) => null;
            }
            """, Compiler.Sdk);
        foreach (string shared in new[] { Compiler.Sdk, typeof(ILogger).Assembly.Location })
            File.Copy(shared, scratch[$"p/{Path.GetFileName(shared)}"]);
        scratch.Write("e.json", Sim.Experiment(TwoArms, "\"ucb1\"", 10).Replace("\"seed\": 1", "\"metrics\": [\"chatty\"]"));
        Assert.Contains("2 arms seen", scratch.Cli("validate", "e.json", "--plugins", "p").Expect(0).Error);
    }

    [Fact]
    public void A_bare_assembly_without_its_dependency_is_refused()
    {
        string plugin = Compiler.Algorithm(scratch["Bare.dll"], "bare", "distribution.SetArm(Chooser.Arm());", Dependency("elsewhere", 1));
        Refused(plugin, "Chooser.dll", "whole output folder");
    }

    [Theory]
    [InlineData("2.0.0.0", "", "newer than this engine")]
    [InlineData("1.0.0.0", "FairBandits.Sdk.Later.Feature();", "newer SDK")]
    public void A_plugin_built_on_a_newer_SDK_is_refused(string version, string call, string cause)
    {
        string sdk = Compiler.Build(scratch["sdk/FairBandits.Sdk.dll"], $$"""
            [assembly: System.Reflection.AssemblyVersion("{{version}}")]
            namespace FairBandits.Sdk;
            public interface IPlugin { void Register(Microsoft.Extensions.DependencyInjection.IServiceCollection services); }
            public static class Later { public static void Feature() { } }
            """);
        Refused(Compiler.Build(scratch["New.dll"], Usings + $"public class Entry : IPlugin {{ public void Register(IServiceCollection services) {{ {call} }} }}", sdk), cause, "Update fairbandits");
    }

    [Fact]
    public void A_plugin_with_its_own_copy_of_the_contracts_is_refused() =>
        Refused(Compiler.Build(scratch["Copied.dll"], "namespace FairBandits.Sdk; public interface IPlugin; public class Entry : IPlugin;"), "not a plugin", "Reference that assembly");

    [Theory]
    [InlineData("internal class Entry : IPlugin { public void Register(IServiceCollection services) { } }", "no entry point", "public class")]
    [InlineData("public class Entry(int size) : IPlugin { public void Register(IServiceCollection services) => _ = size; }", "cannot be created", "without parameters")]
    [InlineData("public class Entry : IPlugin { public void Register(IServiceCollection services) => throw new InvalidDataException(\"no licence\"); }", "no licence", "Mend its IPlugin")]
    [InlineData("public class Entry : IPlugin { public void Register(IServiceCollection services) => services.AddComponent<MetricOptions>(); }", "has no name", "[Component")]
    public void A_faulty_entry_point_is_refused(string source, string cause, string cure) => Refused(Compiler.Build(scratch["Faulty.dll"], Usings + source, Compiler.Sdk), cause, cure);

    [Fact]
    public void A_native_library_is_refused()
    {
        File.WriteAllBytes(scratch["Native.dll"], [0x7F, .. "ELF"u8, .. new byte[500]]);
        Refused(scratch["Native.dll"], "not a .NET assembly", "Give the DLL");
    }

    [Fact]
    public void An_assembly_cut_anywhere_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Compiler.Algorithm(scratch["Whole.dll"], "whole", Uniform));
        for (int length = 0; length < whole.Length; length += 97)
        {
            File.WriteAllBytes(scratch["Cut.dll"], whole[..length]);
            Refused(scratch["Cut.dll"], "truncated", "Build or copy it again");
        }
    }

    [Fact]
    public void A_missing_path_or_an_empty_folder_is_refused()
    {
        Refused("bin/Nowhere.dll", "no plugin at", "Build it first");
        Refused(scratch.Path, "holds no plugin", "Build the plugin");
    }

    [Fact]
    public void A_private_copy_of_a_framework_assembly_is_part_of_its_runs_keys()
    {
        Assert.NotEqual(KeyWith(0), KeyWith(1));

        string KeyWith(int arm)
        {
            const string name = "System.Formats.Tar.dll";
            Compiler.Build(scratch[$"{arm}/{name}"], $$"""
                [assembly: System.Reflection.AssemblyVersion("99.0.0.0")] public static class Chooser { public static int Arm() => {{arm}}; }
                """);
            if (arm == 0)
            {
                Compiler.Algorithm(
                    scratch["0/Mine.dll"], "mine", "distribution.SetArm(Chooser.Arm());", scratch[$"0/{name}"]);
            }
            else
            {
                File.Copy(scratch["0/Mine.dll"], scratch["1/Mine.dll"]);
            }

            using var simulator = Simulator.Load(Stock, scratch[$"{arm}/Mine.dll"]);
            var plan = simulator.PlanJson(Sim.Experiment(TwoArms, "\"mine\"", 100));
            var cell = Simulator.Run(plan, new RunSettings(scratch[$"out{arm}"])).Cells[0];
            Assert.Equal(50 * arm, cell.Regret().Mean);
            return cell.Info.Key;
        }
    }

    [Fact]
    public void A_watched_plugin_finds_the_files_beside_it()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There a watched plugin is loaded from memory.");
        Compiler.Algorithm(
            scratch["bin/Mine.dll"],
            "mine",
            """distribution.SetArm(int.Parse(File.ReadAllText(GetType().Assembly.Location + ".arm")));""");
        scratch.Write("bin/Mine.dll.arm", "1");
        scratch.Write("e.json", Sim.Experiment(TwoArms, "\"mine\"", 100));
        using var watch = new Launch(Launch.Cli, scratch.Path, ["run", "e.json", "--watch", "--no-report", "--out", "out", "--plugins", "bin"]);
        watch.WaitUntil(() => watch.Printed.Contains("Watching for changes"));
        Assert.Equal(50, Simulator.ReadResults(scratch["out"]).Cells[0].Regret().Mean);
    }

    [Theory]
    [InlineData("""{ "plugin": [] }""", "Did you mean \"plugins\"")]
    [InlineData("""{ "plugins": [3] }""", "given by its path")]
    [InlineData("""{ "plugins": ["Gone.dll"] }""", "Gone.dll")]
    [InlineData("""{ "plugins": [ """, "not valid JSON")]
    public void A_malformed_manifest_is_refused(string text, string cause) => Refused(scratch.Write("m.json", text), "line 1", cause);

    [Fact]
    public void A_path_whose_accents_are_stored_apart_says_so() =>
        Refused(scratch.Write("m.json", """{ "plugins": ["e\u0301te\u0301/Owl.dll"] }"""), "accents are separate characters", "Type the path again");

    private static void Refused(string path, string cause, string cure)
    {
        string message = Assert.Throws<BadInputException>(() => Simulator.Load(Stock, path)).Message;
        Assert.All([path, cause, cure], part => Assert.Contains(part, message));
    }

    private string Dependency(string folder, int version) => Compiler.Build(
        scratch[$"{folder}/Chooser.dll"], $$"""[assembly: System.Reflection.AssemblyVersion("{{version}}.0.0.0")] public static class Chooser { public static int Arm() => {{version - 1}}; }""");
}
