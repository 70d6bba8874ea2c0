namespace FairBandits.Engine.Plugins;

/// <summary>
/// Decides, before any plugin is loaded and so in any order, which assemblies plugins share: a plugin with those that
/// reference it, and a contracts assembly among those that carry the same build. All else stays private.
/// </summary>
internal sealed class Linker
{
    private readonly List<PluginAssembly> plugins;
    private readonly List<Conflict> conflicts = [];
    private readonly List<(PluginAssembly Plugin, string Name, Version Version)> lacking = [];

    private Linker(List<PluginAssembly> plugins) => this.plugins = plugins;

    /// <param name="plugins">The plugins to be loaded from files.</param>
    /// <param name="inProcess">Those that the calling program holds, which the others may reference.</param>
    /// <returns>What should be shared and cannot be.</returns>
    public static List<Conflict> Link(List<PluginAssembly> plugins, IEnumerable<PluginAssembly> inProcess)
    {
        var linker = new Linker([.. plugins, .. inProcess]);
        foreach (var plugin in plugins)
            linker.FindDependencies(plugin, plugin.Image);
        foreach (var (plugin, name, version) in linker.lacking)
            Borrow(plugin, name, version);
        // The stock plugins' libraries are no part of the SDK, so users' plugins stay apart from them.
        linker.ShareContracts(plugins.FindAll(plugin => plugin.Image.IsStock));
        linker.ShareContracts(plugins.FindAll(plugin => !plugin.Image.IsStock));
        return linker.conflicts;
    }

    private void FindDependencies(PluginAssembly plugin, AssemblyImage user)
    {
        foreach (var (name, version) in user.References)
        {
            bool isSettled =
                name == plugin.Image.Name || plugin.Libraries.ContainsKey(name) || plugin.Lenders.ContainsKey(name);
            if (isSettled || HostAssemblies.IsShared(name))
                continue;

            var carried = plugin.FindLibrary(name) is { } path ? AssemblyImage.Read(path) : null;
            if (LoadedPluginFor(plugin, user, name, carried) is { } lender)
                plugin.Lenders[name] = lender;
            else if (carried is not null)
                FindDependencies(plugin, plugin.Libraries[name] = carried);
            else if (!HostAssemblies.IsFramework(name)
                && plugin.Requires(user, name) && !HostAssemblies.Has(name, version))
                lacking.Add((plugin, name, version));
        }
    }

    private PluginAssembly? LoadedPluginFor(
        PluginAssembly plugin, AssemblyImage user, string name, AssemblyImage? carried)
    {
        var named = plugins.FindAll(other => other.Image.Name == name);
        if (named.Count == 0)
            return null;
        if (named.Find(other => other.Image.BuildId == carried?.BuildId) is { } same)
            return same;

        // A library that knows nothing of the SDK is not an old copy of a plugin, whatever its name.
        if (carried is not null && !carried.References.ContainsKey(AssemblyImage.SdkName))
            return null;
        string? misfit = named.Count > 1 ? $"{named[1].Path} has that name too" : Fit.Misfit(user, named[0].Image);
        if (misfit is null)
            return named[0];

        string message = $"{user.Path} was built against another {name} than the loaded {named[0].Path}: {misfit}.";
        if (carried is null)
            throw new BadInputException($"{message} Build both again.");
        message += $" It uses its own copy, {carried.Path}, so the two share no types. Build both again.";
        conflicts.Add(new Conflict(plugin.File, named[0].File, message));
        return null;
    }

    // The runtime would load a bare DLL happily and fail at first use, perhaps hours into a run.
    private static void Borrow(PluginAssembly plugin, string name, Version version)
    {
        var lenders = plugin.Lenders.Values.Where(other => other.Libraries.GetValueOrDefault(name)?.Version >= version);
        plugin.Lenders[name] = lenders.FirstOrDefault() ?? throw new BadInputException(
            $"{plugin.Path} needs {name}.dll ({version}), which is not beside it. If that is a plugin, load it too. "
            + "Otherwise copy the plugin's whole output folder, and build with "
            + "<EnableDynamicLoading>true</EnableDynamicLoading>.");
    }

    private void ShareContracts(List<PluginAssembly> group)
    {
        var contracts = new HashSet<string>();
        var shared = new HashSet<string>();
        foreach (var plugin in group)
        {
            foreach (var (name, library) in plugin.Libraries)
            {
                if (IsContracts(plugin, library))
                    contracts.Add(name);
                // Types of whatever a shared assembly uses may appear in its members.
                if (contracts.Contains(name) || group.Exists(other => other.Lenders.ContainsValue(plugin)))
                    shared.UnionWith(Closure(plugin, name).Keys);
            }
        }

        foreach (var (index, plugin) in group.Index())
        {
            foreach (string name in plugin.Libraries.Keys.Where(shared.Contains))
            {
                List<PluginAssembly> earlier = [.. group.Take(index).Where(other => other.Libraries.ContainsKey(name))];
                if (earlier.Find(other => Difference(other, plugin, name) is null) is { } lender)
                    plugin.Lenders[name] = lender;
                if (contracts.Contains(name))
                    conflicts.AddRange(earlier.Select(other => ConflictOver(other, plugin, name)).OfType<Conflict>());
            }
        }
    }

    // Plugins derive from published libraries' types for their own ends, as all F# code does from FSharp.Core's.
    private static bool IsContracts(PluginAssembly plugin, AssemblyImage library) =>
        library.References.ContainsKey(AssemblyImage.SdkName)
            || (!library.IsSigned && plugin.Image.Extends.Contains(library.Name));

    private static Conflict? ConflictOver(PluginAssembly one, PluginAssembly other, string name)
    {
        if (Difference(one, other, name) is not { } differing)
            return null;
        string mine = one.Libraries[name].Path, theirs = other.Libraries[name].Path;
        string cause = differing == name ? "are different builds" : $"use different builds of {differing}.dll";
        return new Conflict(one.File, other.File,
            $"{mine} and {theirs} {cause}, so their plugins do not share the types of {name}. "
            + "If they should, build both plugins again, in one configuration.");
    }

    /// <summary>
    /// The first assembly, of a library and all that it uses, that two plugins have in different builds.
    /// </summary>
    private static string? Difference(PluginAssembly one, PluginAssembly other, string library)
    {
        var (mine, theirs) = (Closure(one, library), Closure(other, library));
        return mine.Keys.Concat(theirs.Keys)
            .FirstOrDefault(name => mine.GetValueOrDefault(name) != theirs.GetValueOrDefault(name));
    }

    private static OrderedDictionary<string, Guid> Closure(PluginAssembly plugin, string library)
    {
        var builds = new OrderedDictionary<string, Guid>();
        Visit(library);
        return builds;

        void Visit(string name)
        {
            if (!plugin.Libraries.TryGetValue(name, out var image) || !builds.TryAdd(name, image.BuildId))
                return;
            foreach (string used in image.References.Keys)
                Visit(used);
        }
    }
}

/// <summary>Two plugins that have their own copies of types which they probably mean to share.</summary>
internal sealed record Conflict(PluginFile One, PluginFile Other, string Message);
