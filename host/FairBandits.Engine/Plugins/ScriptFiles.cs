using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Engine.Plugins;

/// <summary>
/// Plugins that are source files, each read by the <see cref="IScriptLoader"/> that some DLL has registered.
/// </summary>
internal static class ScriptFiles
{
    /// <summary>
    /// Whether a path can only be a script: it is a file that neither is named nor begins like an assembly.
    /// </summary>
    public static bool IsScript(string path)
    {
        if (Directory.Exists(path) || path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
            return false;
        try
        {
            using var stream = File.OpenRead(path);
            return stream.ReadByte() != 'M' || stream.ReadByte() != 'Z';
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read the plugin {path}: {error.Message}");
        }
    }

    public static List<ComponentType> Load(string path, IServiceProvider services, Func<Type, PluginFile?> ownerOf)
    {
        List<IScriptLoader> loaders = [.. services.GetServices<IScriptLoader>()];
        // As with components, a user's takes the place of a stock one.
        var loader = loaders.Where(known => path.EndsWith(known.Extension, StringComparison.OrdinalIgnoreCase))
            .MinBy(known => ownerOf(known.GetType())?.IsStock == true)
            ?? throw new BadInputException(
                $"{path} is not a .NET assembly: it is a native library or some other file. "
                + "Give the DLL that your plugin's project builds"
                + $"{string.Concat(loaders.Select(known => $", or a {known.Extension} file"))}.");
        try
        {
            var script = loader.Load(path);
            var bridge = ownerOf(loader.GetType());
            var file = new PluginFile(path, isStock: false, () => script.Files.Concat(bridge?.Hashes ?? []))
            {
                Script = script,
                Loader = loader,
            };
            return [.. script.Components
                .Select(component => new ComponentType(ComponentShape.Of(OptionsEmitter.Declare(component)), file))];
        }
        catch (RefusalException refusal)
        {
            throw new BadInputException($"{path} cannot be loaded: {refusal.Message}");
        }
        catch (Exception error)
        {
            throw new BadInputException(
                $"{path} cannot be loaded: {loader.GetType().Name} threw {error.GetType().Name}: {error.Message}");
        }
    }
}
