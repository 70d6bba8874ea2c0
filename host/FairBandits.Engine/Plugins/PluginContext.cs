using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;

namespace FairBandits.Engine.Plugins;

/// <summary>
/// One plugin's assemblies, loaded through McMaster.NETCore.Plugins. It is never unloadable: that would turn off tiered
/// compilation and profile-guided inlining, which the tick loop depends on.
/// </summary>
internal static class PluginContext
{
    /// <returns>The plugin's main assembly, in a load context of its own.</returns>
    public static Assembly Load(PluginAssembly plugin)
    {
        var builder = new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(plugin.Path)
            .SetDefaultContext(new Lender(plugin))
            .IsLazyLoaded(true);
        foreach (string? name in HostAssemblies.Shared.Select(shared => shared.Name).Concat(plugin.Lenders.Keys))
            builder.PreferDefaultLoadContextAssembly(new AssemblyName { Name = name });

        // Windows alone keeps a loaded file from being built again. An assembly loaded from memory has no Location.
        return plugin.IsWatched && OperatingSystem.IsWindows()
            ? builder.PreloadAssembliesIntoMemory().Build().LoadFromStream(new MemoryStream(File.ReadAllBytes(plugin.Path)))
            : builder.Build().LoadFromAssemblyPath(plugin.Path);
    }

    /// <summary>Supplies what a plugin shares: other plugins' assemblies, and by answering null the host's.</summary>
    private sealed class Lender(PluginAssembly plugin) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName wanted)
        {
            if (plugin.Lenders.TryGetValue(wanted.Name!, out var lender))
                return GetLoadContext(lender.Main)!.LoadFromAssemblyName(new AssemblyName { Name = wanted.Name });

            // The library also asks for whatever a lent assembly uses, and takes the plugin's own copy if refused.
            bool isPrivate = plugin.Libraries.ContainsKey(wanted.Name!) && !HostAssemblies.IsBehindBoundary(wanted);
            return isPrivate ? throw new FileNotFoundException() : null;
        }
    }
}
