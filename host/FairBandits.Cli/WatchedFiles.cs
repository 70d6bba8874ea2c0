using System.Text.Json;
using FairBandits.Engine.Json;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;

namespace FairBandits.Cli;

/// <summary>An experiment's inputs, as far as they can be found without loading a plugin.</summary>
internal sealed class WatchedFiles(string experiment, IReadOnlyList<string> plugins, ResultsFolder results)
{
    private readonly Dictionary<string, string> recorded = [];
    private string seen = "", seenPlan = "";

    /// <summary>Whether any has changed since this was last asked.</summary>
    public bool HaveChanged()
    {
        var named = plugins.SelectMany(FilesBehind).Concat(NamedInExperiment()).Append(experiment);
        string before = seen;
        seen = string.Join('\n', named.Select(path => $"{path} {FileStamp.Of(path)}"));
        return RecordedHaveChanged() || seen != before;
    }

    // The plan knows of the files that a script reads as it is imported.
    private bool RecordedHaveChanged()
    {
        var changed = recorded.Keys.Where(path => FileStamp.Of(path) != recorded[path]).ToList();
        changed.ForEach(path => recorded[path] = FileStamp.Of(path));
        if (FileStamp.Of(results.PlanFile) is var plan && plan != seenPlan)
        {
            seenPlan = plan;
            foreach (string path in OrNone(() => results.ReadPlan().Plugins.Select(file => file.Path)))
                recorded.TryAdd(path, FileStamp.Of(path));
        }

        return changed.Count > 0;
    }

    // Any text may name a data file. A plan would say which do, but a faulty data file leaves no plan.
    private List<string> NamedInExperiment() => OrNone(() =>
        from text in TextsIn(SourceParser.ParseFile(experiment, "experiment file"))
        from path in OrNone(() => [PortablePath.Resolve(text, Path.GetDirectoryName(Path.GetFullPath(experiment))!)])
        where Path.Exists(path) && !IsWithin(path, results.Path) && !IsWithin(results.Path, path)
        select path);

    private static IEnumerable<SourceValue> TextsIn(SourceValue value) =>
        value.Kind == JsonValueKind.String ? [value] : value.Children.SelectMany(TextsIn);

    private static bool IsWithin(string path, string folder) =>
        Path.GetRelativePath(folder, path) is var way && !Path.IsPathRooted(way) && way.Split('/', '\\')[0] != "..";

    private static List<string> OrNone(Func<IEnumerable<string>> find)
    {
        try
        {
            return [.. find()];
        }
        catch (Exception error) when (error is BadInputException or IOException or ArgumentException)
        {
            return [];
        }
    }

    private static List<string> FilesBehind(string path)
    {
        var manifests = new HashSet<string>();
        try
        {
            return [.. PluginLocator.Expand(path, manifests).SelectMany(place => Directory.Exists(place) ? PluginLocator.AssembliesIn(place).Take(1) : [place]).SelectMany(Siblings), .. manifests];
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            return [path, .. manifests];
        }

        static IEnumerable<string> Siblings(string plugin) =>
            [plugin, .. CodeNear(plugin).Order(StringComparer.Ordinal)];
    }

    // A script may import its neighbours, and packages beside it. Deeper down lie virtual environments.
    private static IEnumerable<string> CodeNear(string plugin)
    {
        string folder = Path.GetDirectoryName(plugin)!;
        var near = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3 };
        return Path.HasExtension(plugin) && ScriptFiles.IsScript(plugin)
            ? Directory.GetFiles(folder, $"*{Path.GetExtension(plugin)}", near)
            : Directory.GetFiles(folder).Where(file => Path.GetExtension(file) is ".dll" or ".so" or ".dylib");
    }
}
