using System.Text.Json;
using FairBandits.Engine.Json;

namespace FairBandits.Engine.Plugins;

/// <summary>Turns paths of DLLs, folders and manifests into the plugin files that they name, each once.</summary>
internal static class PluginLocator
{
    public const string ManifestName = "plugins.json";

    /// <summary>A plugin's own build beats the copies that other plugins carry, which may be stale.</summary>
    public static (List<PluginAssembly> Assemblies, List<string> Scripts) Find(IEnumerable<string> paths)
    {
        var isScript = paths.SelectMany(path => Expand(path, [])).Distinct().ToLookup(ScriptFiles.IsScript);
        List<PluginAssembly> found = [.. isScript[false].SelectMany(Inspect)];
        HashSet<string> own = [.. found.Where(plugin => !plugin.IsCarried).Select(plugin => plugin.Image.Name)];
        found.RemoveAll(plugin => plugin.IsCarried && own.Contains(plugin.Image.Name));
        return ([.. found.DistinctBy(plugin => plugin.Image.BuildId)], [.. isScript[true]]);
    }

    /// <summary>
    /// The files and folders of DLLs behind a path. Manifests read on the way are added to
    /// <paramref name="manifests"/>.
    /// </summary>
    public static List<string> Expand(string path, HashSet<string> manifests)
    {
        if (!Path.Exists(path))
            throw new BadInputException($"There is no plugin at \"{path}\". Build it first, or check the path; the current folder is {Environment.CurrentDirectory}.");

        path = Path.GetFullPath(path);
        if (File.Exists(Path.Combine(path, ManifestName)))
            path = Path.Combine(path, ManifestName);
        if (Directory.Exists(path) || !path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return [path];
        return manifests.Add(path) ? [.. ReadManifest(path).SelectMany(entry => Expand(entry, manifests))] : [];
    }

    /// <summary>A folder's own DLLs; or, for a project's folder or its bin, those of the latest build.</summary>
    public static IEnumerable<string> AssembliesIn(string folder)
    {
        string[] own = Directory.GetFiles(folder, "*.dll");
        string bin = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder)) == "bin" ? folder : Path.Combine(folder, "bin");
        if (own.Length > 0 || !Directory.Exists(bin))
            return own.Order(StringComparer.Ordinal);
        // Every build writes this file beside its assembly, and not beside native libraries.
        string? latest = Directory.EnumerateFiles(bin, "*.deps.json", SearchOption.AllDirectories)
            .Select(list => list[..^".deps.json".Length] + ".dll").Where(File.Exists).MaxBy(File.GetLastWriteTimeUtc);
        return latest is null ? [] : AssembliesIn(Path.GetDirectoryName(latest)!);
    }

    /// <summary>A warning for each project whose source was edited after its latest build.</summary>
    public static IEnumerable<string> UnbuiltEdits(IEnumerable<string> paths)
    {
        foreach (string folder in paths.SelectMany(path => Expand(path, [])).Distinct().Where(Directory.Exists))
        {
            var sources = Directory.EnumerateFiles(folder).Where(file => Path.GetExtension(file) is ".cs" or ".fs");
            if (sources.MaxBy(File.GetLastWriteTimeUtc) is not { } edited)
                continue;
            var editTime = File.GetLastWriteTimeUtc(edited);
            if (AssembliesIn(folder).All(built => File.GetLastWriteTimeUtc(built) < editTime))
                yield return $"{edited} has changed since the last `dotnet build`, so its old code will run.";
        }
    }

    private static IEnumerable<string> ReadManifest(string manifest)
    {
        const string form = """{ "plugins": ["path/to/Plugin.dll"] }""";
        var root = SourceParser.ParseFile(manifest, "manifest");
        if (root.Kind == JsonValueKind.Object)
            root.AllowOnly(["plugins"], "a manifest");
        if (root["plugins"] is not { Kind: JsonValueKind.Array } list)
            throw root.Error($"a manifest needs a list of paths, as in {form}.");

        foreach (var entry in list.Children)
        {
            if (entry.Kind != JsonValueKind.String || string.IsNullOrWhiteSpace(entry.Text))
                throw entry.Error($"a plugin is given by its path, as in {form}, not by {entry.Describe()}.");
            string path = PortablePath.Resolve(entry, Path.GetDirectoryName(manifest)!);
            yield return Path.Exists(path) ? path : throw entry.Error($"there is no plugin at {path}. Build it, mend the path (it is relative to the manifest) or remove the entry.");
        }
    }

    private static List<PluginAssembly> Inspect(string path)
    {
        if (!Directory.Exists(path))
            return [PluginAssembly.Open(AssemblyImage.Read(path))];

        // A build's output folder also holds dependencies and native libraries.
        List<AssemblyImage> images =
            [.. AssembliesIn(path).Select(AssemblyImage.Read).Where(image => image.LooksLikePlugin)];
        var found = new List<PluginAssembly>();
        foreach (var image in images)
        {
            bool isCarried = images.Exists(other => other.References.ContainsKey(image.Name));
            if (!isCarried || image.HasEntryPoint)
                found.Add(PluginAssembly.Open(image, isCarried));
        }

        return found.Count > 0 ? found
            : throw new BadInputException(
                $"The folder {path} holds no plugin DLL. Build the plugin, then give its project's folder, "
                + "the folder that the build wrote or the DLL itself. "
                + "For a script, such as a Python file, give the file and not its folder.");
    }
}
