using System.Runtime.Loader;
using System.Text.Json;
using System.Text.RegularExpressions;
using ArchUnitNET.Loader;
using FairBandits.Engine.Plugins;

namespace FairBandits.Tests;

public class ArchitectureTests
{
    private static readonly string[] Plugins =
        [.. JsonElement.Parse(File.ReadAllText(Repository.At("plugins.json"))).GetProperty("plugins").EnumerateArray().Select(path => Path.GetFileNameWithoutExtension(path.GetString()))];

    [Theory]
    [InlineData("FairBandits.Sdk", new string[0])]
    [InlineData("FairBandits.Simulation", new[] { "FairBandits.Sdk" })]
    [InlineData("FairBandits.Sdk.Testing", new[] { "FairBandits.Sdk", "FairBandits.Simulation" })]
    [InlineData("FairBandits.Engine", new[] { "FairBandits.Sdk", "FairBandits.Simulation" })]
    [InlineData(
        "fairbandits",
        new[] { "FairBandits.Engine", "FairBandits.Sdk", "FairBandits.Sdk.Testing", "FairBandits.Simulation" })]
    public void The_host_and_the_SDK_reference_no_plugin(string assembly, string[] allowed) => Assert.Equal(allowed, OwnReferences($"{assembly}.dll"));

    [Theory]
    [InlineData("FairBandits.Sdk")]
    [InlineData("FairBandits.Simulation")]
    [InlineData("FairBandits.Sdk.Testing")]
    public void The_SDK_embeds_no_plugin_and_is_built_from_none(string name)
    {
        Assert.Empty(System.Reflection.Assembly.Load(name).GetManifestResourceNames());
        Assert.DoesNotContain("plugins/", File.ReadAllText(Repository.At($"sdk/{name}/{name}.csproj")));
    }

    [Theory]
    [InlineData("FairBandits.Engine", "McMaster.NETCore.Plugins")]
    [InlineData("FairBandits.Engine", "Microsoft.Extensions.DependencyInjection")]
    [InlineData("fairbandits", "Microsoft.Extensions.Hosting")]
    [InlineData("FairBandits.Tests", "xunit.v3.core")]
    public void Each_of_the_owners_packages_is_called(string assembly, string package) => Assert.Contains(
        package, AssemblyImage.Read(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll")).References.Keys);

    [Fact]
    public void Every_stock_plugin_is_loaded_through_the_owners_package() => Assert.All(
        Sim.Simulator.Catalog.Components.Where(type => type.Plugin.IsStock)
            .Where(type => type.Shape.OptionsType.Assembly != typeof(IPlugin).Assembly),
        type => Assert.Equal(
            "McMaster.NETCore.Plugins",
            AssemblyLoadContext.GetLoadContext(type.Shape.OptionsType.Assembly).GetType().Assembly.GetName().Name));

    // The runs between plan and store are FairBandits.Simulation, which sees none of these.
    // Running and Replay drive the rest.
    [Fact]
    public void An_engine_folder_uses_only_those_before_it_on_the_way_from_file_to_tables()
    {
        string[] order = ["Json", "Plugins", "Planning", "Store", "Tables", "Running", "Replay"];
        var types = new ArchLoader().LoadAssembly(typeof(Simulator).Assembly).Build().Types.ToList();
        var uses = types
            .SelectMany(type => type.Dependencies
                .Select(use => (User: FolderOf(type), Used: FolderOf(use.Target), type.Name)))
            .Where(use => use.User is not null && use.Used is not null).Distinct().ToList();
        Assert.Equal(order.Order(), types.Select(FolderOf).OfType<string>().Distinct().Order());
        Assert.Contains(uses, use => use is { User: "Tables", Used: "Store" });
        Assert.DoesNotContain(uses, use => Array.IndexOf(order, use.Used) > Array.IndexOf(order, use.User));

        static string FolderOf(ArchUnitNET.Domain.IType type) =>
            type.Namespace?.FullName.Split('.') is ["FairBandits", "Engine", var folder, ..] ? folder : null;
    }

    [Fact]
    public void A_plugin_references_neither_the_host_nor_another_plugin() =>
        Assert.All(Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "plugins"), "FairBandits.*.dll"), file =>
            Assert.Empty(OwnReferences(file).Intersect([.. Plugins, "FairBandits.Engine", "fairbandits"])));

    [Fact]
    public void A_stock_plugin_sees_no_more_of_the_SDK_than_a_researchers() => Assert.Empty(
        typeof(IPlugin).Assembly.GetCustomAttributes(false).OfType<System.Runtime.CompilerServices.InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName).Intersect(Directory.GetDirectories(Repository.At("plugins")).Select(Path.GetFileName)));

    [Fact]
    public void Outside_a_protocols_folder_nothing_asks_which_protocol_a_cell_has()
    {
        const string asks = @"\.IsLearner\b|IsLearner:|\b(Bandit|Kwik|Log)(Protocol|Chapter)\b|Protocol\b.*""(bandit|kwik|log)""";
        string[] folders = ["sdk", "host", "plugins"];
        var asking = folders
            .SelectMany(folder => Directory.GetFiles(Repository.At(folder), "*.cs", SearchOption.AllDirectories))
            .Where(file => Regex.IsMatch(File.ReadAllText(file), asks))
            .ToLookup(file => file.Split(Path.DirectorySeparatorChar).Contains("Protocols"), Path.GetFileName);
        Assert.Contains("Protocol.cs", asking[true]);
        // It gives a name to the cells of folders that were written before protocols had any.
        Assert.Equal(["CellInfo.cs"], asking[false]);
    }

    [Fact]
    public void The_host_names_no_component()
    {
        string[] names = [.. Sim.Simulator.Catalog.Components.Where(type => type.Shape.Kind != ComponentKind.Study).Select(type => $"\"{type.Name}\"")];
        var sources = Directory.GetFiles(Repository.At("host"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains("Templates") && !file.Contains("Slurm")); // Slurm has a "partition" of its own.
        Assert.All(sources, file => Assert.DoesNotContain(names, File.ReadAllText(file).Contains));
    }

    private static IEnumerable<string> OwnReferences(string file) => AssemblyImage.Read(Path.Combine(AppContext.BaseDirectory, file))
        .References.Keys.Where(name => name.StartsWith("FairBandits", StringComparison.OrdinalIgnoreCase)).Order(StringComparer.Ordinal);
}
