using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using FairBandits.Engine.Json;
using FairBandits.Engine.Plugins;

namespace FairBandits.Engine.Planning;

/// <summary>Pairs an experiment's entries into cells, and lets every component refuse or warn before anything runs.</summary>
internal sealed class Planner(Catalog catalog)
{
    // The tick loop and the SDK's toolbox decide numbers too, so runs stored by another build of them are not reused.
    private static readonly string EngineBuild =
        string.Join(' ', new[] { typeof(Planner), typeof(Run), typeof(IPlugin) }.Select(type => type.Module.ModuleVersionId));

    private readonly Dictionary<string, FileHash> dataFiles = [];
    private readonly HashSet<PluginFile> plugins = [];
    private readonly Dictionary<string, Venue> venues = [];

    public static string EngineVersion => typeof(Planner).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public Plan FromFile(string path) => FromSource(SourceParser.ParseFile(path, "experiment file"), Path.GetFullPath(path));

    public Plan FromText(string json, string name) => FromSource(SourceParser.Parse(json, name), Path.GetFullPath(name));

    private Plan FromSource(SourceValue root, string fullPath)
    {
        using var culture = new InvariantCultureScope();
        var experiment = new Experiment(root, new ComponentBinder(catalog, Path.GetDirectoryName(fullPath)!));
        Columns.ResolveClashes(experiment);

        List<Part> subjects = [.. experiment.Algorithms.Concat(experiment.Learners).Select(Identify)];
        List<Part> metrics = [.. experiment.Metrics.Select(Identify)];
        var cells = new List<Cell>();
        foreach (var environment in experiment.Environments.Select(Identify))
        {
            var venue = Prepare(environment);
            foreach (var subject in subjects)
                cells.Add(Pair(experiment, environment, venue, subject, subject.Entry.Options is LearnerOptions ? [] : metrics));
        }

        var manifest = new RunManifest
        {
            FormatVersion = RunManifest.CurrentVersion,
            ExperimentFile = fullPath,
            Experiment = JsonElement.Parse(experiment.ToResolvedJson()),
            Seed = experiment.Seed,
            Replicates = experiment.Replicates,
            CheckpointsPerDecade = experiment.CheckpointsPerDecade,
            Metrics = [.. experiment.Metrics.Select(metric => metric.Label)],
            Cells = [.. cells.Select(cell => cell.Info)],
            Versions = new Dictionary<string, string>
            {
                ["engine"] = EngineVersion,
                ["sdk"] = PluginFile.SdkVersion,
                ["runtime"] = RuntimeInformation.FrameworkDescription,
                ["system"] = $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}",
            },
            Plugins = [.. plugins.SelectMany(plugin => plugin.Hashes).DistinctBy(file => file.Path)],
            DataFiles = [.. dataFiles.Values],
        };
        return new Plan(manifest, cells);
    }

    private Part Identify(Entry entry)
    {
        List<PluginFile> owners = [.. entry.Parts.OfType<ComponentOptions>()
            .Select(part => catalog.OwnerOf(part.GetType())).OfType<PluginFile>().Distinct()];
        plugins.UnionWith(owners);

        string content = ComponentJson.ByContent(entry.Options, file =>
            (dataFiles.TryGetValue(file.FullPath, out var known) ? known : dataFiles[file.FullPath] = ContentHash.OfFile(file.FullPath)).Sha256);
        string code = string.Join(' ', owners.SelectMany(plugin => plugin.Hashes).Select(file => file.Sha256));
        string kind = ComponentShape.Of(entry.Options.GetType()).Kind.ToString().ToLowerInvariant();
        string blame = $"{kind} \"{entry.Type}\" ({string.Join(", ", owners.Select(plugin => Path.GetFileName(plugin.Path)))})";
        var actor = new Actor(entry.Options, entry.ToInfo(), blame) { Seeding = Actor.SeedingOf(entry.Options, catalog.DefaultsOf) };
        return new Part(entry, actor, TextHash.Of($"{content} {code}"));
    }

    // Entries that differ only in label or rounds share one preparation.
    private Venue Prepare(Part environment)
    {
        var entry = environment.Entry;
        if (!venues.TryGetValue(entry.Json, out var venue))
            Consult(entry, $"the environment \"{entry.Label}\" cannot be used", () => venue = venues[entry.Json] = Venue.Prepare(environment.Actor));
        return venue! with { Environment = environment.Actor };
    }

    private Cell Pair(Experiment experiment, Part environment, Venue venue, Part subject, List<Part> metrics)
    {
        long rounds = environment.Entry.Rounds!.Value;
        string place = $"cannot run on \"{environment.Entry.Label}\"";
        Cell cell = null!;
        Consult(subject.Entry, $"\"{subject.Entry.Label}\" {place}", () => cell = venue.Admit(subject.Actor, rounds, experiment.Seed));
        foreach (var metric in metrics)
            Consult(metric.Entry, $"the metric \"{metric.Entry.Label}\" {place}", () => cell = cell.WithMetric(metric.Actor));

        string parts = string.Join(' ', metrics.Prepend(subject).Prepend(environment).Select(part => part.Content));
        string key = TextHash.Of($"{EngineBuild} {experiment.Seed} {rounds} {experiment.CheckpointsPerDecade} {parts}");
        return cell with
        {
            Info = cell.Info with { Key = key[..RunManifest.KeyLength] },
            CheckpointsPerDecade = experiment.CheckpointsPerDecade,
        };
    }

    private void Consult(Entry entry, string refused, Action ask)
    {
        try
        {
            ask();
        }
        catch (RefusalException refusal)
        {
            throw entry.Source.Error($"{refused}: {refusal.Message}{Conflicts()}");
        }
        catch (Exception error)
        {
            throw entry.Source.Error($"{refused}: {catalog.OwnerOf(entry.Options.GetType())?.Path} threw {error.GetType().Name}: {error.Message} Check the entry's parameters, or mend the plugin.{Conflicts()}");
        }

        string Conflicts() => catalog.ConflictsOf(entry.Parts.Select(part => part.GetType()));
    }

    /// <summary>An entry with the hash of all that decides its numbers.</summary>
    private sealed record Part(Entry Entry, Actor Actor, string Content);
}
