using System.Reflection;
using System.Runtime.Loader;

namespace FairBandits.Engine.Plugins;

/// <summary>
/// One plugin's assemblies. It is never unloadable: that would turn off tiered compilation and profile-guided inlining,
/// which the tick loop depends on.
/// </summary>
internal sealed class PluginContext(PluginAssembly plugin) : AssemblyLoadContext(plugin.Path)
{
    /// <summary>Null leaves the assembly to the host.</summary>
    protected override Assembly? Load(AssemblyName wanted)
    {
        if (wanted.Name is not { } name || HostAssemblies.IsShared(name))
            return null;
        if (name == plugin.Image.Name)
            return LoadFile(plugin.Path);
        if (plugin.Lenders.TryGetValue(name, out var lender))
            return lender.Context.LoadFromAssemblyName(new AssemblyName { Name = name });

        string? path = string.IsNullOrEmpty(wanted.CultureName)
            ? plugin.FindLibrary(name)
            : plugin.Listed.ResolveAssemblyToPath(wanted);
        return path is null || HostAssemblies.IsPreferred(wanted) ? null : LoadFile(path);
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        plugin.FindNative(unmanagedDllName) is { } path ? LoadUnmanagedDllFromPath(path) : 0;

    // Windows alone keeps a loaded file from being built again. An assembly loaded from memory has no Location.
    private Assembly LoadFile(string path) => plugin.IsWatched && OperatingSystem.IsWindows()
        ? LoadFromStream(new MemoryStream(File.ReadAllBytes(path)))
        : LoadFromAssemblyPath(path);
}
