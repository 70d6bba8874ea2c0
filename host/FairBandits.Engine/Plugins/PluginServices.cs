using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Engine.Plugins;

/// <summary>Loads plugins and lets each register in the host's services.</summary>
internal static class PluginServices
{
    public static IServiceCollection AddPlugins(
        this IServiceCollection services,
        IEnumerable<string> paths,
        IEnumerable<IPlugin> ownPlugins,
        bool isWatched = false)
    {
        List<IPlugin> own = [.. ownPlugins];
        var inProcess = own.Select(plugin => plugin.GetType().Assembly).Distinct()
            .Where(assembly => File.Exists(assembly.Location))
            .ToDictionary(assembly => assembly, PluginAssembly.InProcess);
        var (plugins, scripts) = PluginLocator.Find(paths);
        plugins.ForEach(plugin => plugin.IsWatched = isWatched);
        var conflicts = Linker.Link(plugins, inProcess.Values);

        var roster = new Roster();
        foreach (var plugin in plugins)
        {
            foreach (var entry in EntryPoints(plugin))
                Collect(services, plugin.File, () => (IPlugin)Activator.CreateInstance(entry)!).ForEach(roster.Add);
        }

        foreach (var plugin in own)
        {
            var assembly = plugin.GetType().Assembly;
            Collect(services, inProcess.GetValueOrDefault(assembly)?.File ?? WithoutFile(assembly), () => plugin)
                .ForEach(roster.Add);
        }

        return services.AddSingleton(provider =>
        {
            foreach (string script in scripts)
                ScriptFiles.Load(script, provider, OwnerOf).ForEach(roster.Add);
            return new Catalog(provider, roster, conflicts)
            {
                UnbuiltEdits = [.. PluginLocator.UnbuiltEdits(paths)],
            };
        });

        PluginFile? OwnerOf(Type type) => plugins.Concat(inProcess.Values)
            .FirstOrDefault(plugin => plugin.Image.BuildId == type.Module.ModuleVersionId)?.File;
    }

    private static PluginFile WithoutFile(Assembly assembly) =>
        new(assembly.FullName!, false,
            () => [new FileHash(assembly.FullName!, TextHash.Of(assembly.ManifestModule.ModuleVersionId.ToString()))]);

    private static List<Type> EntryPoints(PluginAssembly plugin)
    {
        List<Type> entries;
        try
        {
            entries = [.. plugin.Load().GetExportedTypes()
                .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IPlugin)))];
        }
        catch (Exception error) when (error is IOException or BadImageFormatException or TypeLoadException or InvalidOperationException)
        {
            throw new BadInputException(
                $"{plugin.Path} could not be loaded: {error.Message.Trim()} Build it again against this SDK ({PluginFile.SdkVersion}), and keep its whole output folder together.");
        }

        if (entries.Count == 0)
            throw new BadInputException($"{plugin.Path} has no entry point. Add a public class that implements IPlugin and calls services.AddComponent<…>().");
        if (entries.Find(entry => entry.GetConstructor([]) is null) is { } awkward)
            throw new BadInputException($"{plugin.Path}: the entry point {awkward.FullName} cannot be created. Give it a public constructor without parameters.");
        return entries;
    }

    private static List<ComponentType> Collect(IServiceCollection services, PluginFile plugin, Func<IPlugin> create)
    {
        try
        {
            int before = services.Count;
            create().Register(services);
            var found = new List<ComponentType>();
            foreach (var service in services.Skip(before))
            {
                if (service.ServiceType != typeof(RegisteredComponent))
                    continue;
                var options = ((RegisteredComponent)service.ImplementationInstance!).OptionsType;
                found.Add(new ComponentType(ComponentShape.Of(OptionsEmitter.Complete(options)), plugin));
            }

            return found;
        }
        catch (RefusalException refusal)
        {
            throw new BadInputException($"{plugin.Path}: {refusal.Message}");
        }
        catch (Exception error)
        {
            var cause = error is TargetInvocationException { InnerException: { } inner } ? inner : error;
            throw new BadInputException(
                $"{plugin.Path} threw {cause.GetType().Name} while registering its components: {cause.Message} Mend its IPlugin class, or leave the plugin out.");
        }
    }
}
