using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FairBandits.Engine.Plugins;

/// <summary>The assemblies that the host can supply to a plugin.</summary>
internal static class HostAssemblies
{
    private static readonly Assembly[] Boundary =
        [typeof(IPlugin).Assembly, typeof(IServiceCollection).Assembly, typeof(ILogger).Assembly];
    private static readonly Dictionary<string, string> Paths = ListPaths();
    private static readonly Lazy<HashSet<string?>> BehindBoundary =
        new(() => [.. Boundary.SelectMany(assembly => assembly.GetReferencedAssemblies()).Select(name => name.Name)]);

    /// <summary>The assemblies whose types cross the boundary. A plugin's own copies are ignored.</summary>
    public static IReadOnlyList<AssemblyName> Shared { get; } =
        Array.ConvertAll(Boundary, assembly => assembly.GetName());

    public static bool IsShared(string? name) => Shared.Any(shared => shared.Name == name);

    /// <summary>Whether types of the boundary mention it, so that the host's copy is tried before the plugin's.</summary>
    public static bool IsBehindBoundary(AssemblyName name) => BehindBoundary.Value.Contains(name.Name);

    public static bool IsFramework(string name) => Paths.TryGetValue(name, out string? path)
        && Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location);

    public static bool Has(string name, Version? version) =>
        Paths.TryGetValue(name, out string? path) && AssemblyName.GetAssemblyName(path).Version >= version;

    private static Dictionary<string, string> ListPaths()
    {
        var paths = new Dictionary<string, string>();
        foreach (string path in (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "")
            .Split(Path.PathSeparator))
            paths[Path.GetFileNameWithoutExtension(path)] = path;
        return paths;
    }
}
