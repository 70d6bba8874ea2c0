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
        string.Join(
            ' ',
            new[] { typeof(Planner), typeof(Run), typeof(IPlugin) }.Select(type => type.Module.ModuleVersionId));

    private readonly Dictionary<string, (string Stamp, FileHash Hash)> dataFiles = [];
    private readonly InputGuard inputs = new();
    private readonly HashSet<PluginFile> plugins = [];
    private readonly Dictionary<string, Venue> venues = [];
    private readonly Dictionary<Entry, Part> parts = [];

    public static string EngineVersion => typeof(Planner).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public Plan FromFile(string path) => FromSource(SourceParser.ParseFile(path, "experiment file"), Path.GetFullPath(path));

    public Plan FromText(string json, string name) => FromSource(SourceParser.Parse(json, name), Path.GetFullPath(name));

    private Plan FromSource(SourceValue root, string fullPath)
    {
        using var culture = new InvariantCultureScope();
        var binder = new ComponentBinder(catalog, Path.GetDirectoryName(fullPath)!);
        var experiment = new Experiment(root, binder);
        Columns.ResolveClashes(experiment);

        var notions = new NotionList(catalog, binder, experiment.Notions);
        var pairs = new List<Pairing>();
        List<Part> subjects = [.. experiment.Algorithms.Concat(experiment.Learners).Select(Identify)];
        experiment.Metrics.Concat(experiment.Notions).ToList().ForEach(entry => Identify(entry));
        foreach (var environment in experiment.Environments.Select(Identify))
        {
            var venue = Prepare(environment);
            var own = Protocol.All.SelectMany(protocol => protocol.OwnSubjects(venue.World)).Select(Adopt);
            pairs.AddRange(subjects.Concat(own).Select(subject => Pair(experiment, notions, environment, venue, subject)));

            Part Adopt(ComponentOptions options)
            {
                var entry = new Entry(new Variant(environment.Entry.Source, []), subjects.Count, options, null, []);
                entry.Label = entry.Type;
                if (experiment.Algorithms.Find(other => other.Label == entry.Label) is { } rival)
                    throw rival.Source.Error($"\"{entry.Label}\" names the policy of a log. Give this another \"label\".");
                return Identify(entry);
            }
        }

        notions.LabelClaims();
        List<Cell> cells = pairs.ConvertAll(pair => Complete(experiment, notions, pair));
        var manifest = new RunManifest
        {
            FormatVersion = RunManifest.CurrentVersion,
            ExperimentFile = fullPath,
            Experiment = JsonElement.Parse(experiment.ToResolvedJson()),
            Seed = experiment.Seed,
            Replicates = experiment.Replicates,
            CheckpointsPerDecade = experiment.CheckpointsPerDecade,
            Metrics = [.. experiment.RunMetrics],
            RunCurves = experiment.RunCurves,
            Cells = [.. cells.Select(cell => cell.Info)],
            Versions = Versions(),
            Plugins = [.. plugins.SelectMany(plugin => plugin.Hashes).DistinctBy(file => file.Path)],
            DataFiles = [.. dataFiles.Values.Select(file => file.Hash)],
        };
        if (dataFiles.FirstOrDefault(file => FileStamp.Of(file.Key) != file.Value.Stamp).Key is { } edited)
            throw new BadInputException($"{edited} changed while it was being read. Try again once it is written.");
        return new Plan(manifest, cells) { Inputs = inputs };
    }

    private Dictionary<string, string> Versions()
    {
        var versions = new Dictionary<string, string>
        {
            ["engine"] = EngineVersion,
            ["sdk"] = PluginFile.SdkVersion,
            ["runtime"] = RuntimeInformation.FrameworkDescription,
            ["system"] = $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}",
        };
        var scripts = plugins.Select(plugin => plugin.Script).OfType<Script>();
        foreach (var (name, version) in scripts.SelectMany(script => script.Versions))
            versions.TryAdd(name, version);
        return versions;
    }

    private Part Identify(Entry entry) =>
        parts.TryGetValue(entry, out var known) ? known : parts[entry] = NewPart(entry);

    private Part NewPart(Entry entry)
    {
        List<PluginFile> owners = [.. entry.Parts.OfType<ComponentOptions>()
            .Select(part => catalog.OwnerOf(part.GetType())).OfType<PluginFile>().Distinct()];
        plugins.UnionWith(owners);

        foreach (var plugin in owners.Where(plugin => plugin is { IsStock: false, Script: null }))
            plugin.Hashes.ToList().ForEach(file => inputs.WatchCode(file.Path));

        // A stock component reads its files while it is planned, and never again.
        bool mayReadLater = owners.Exists(plugin => !plugin.IsStock);
        string content = ComponentJson.ByContent(entry.Options, file => Record(file.FullPath, mayReadLater));
        string code = string.Join(' ', owners.Select(plugin => plugin.Identity));
        string kind = ComponentShape.Of(entry.Options.GetType()).Kind.ToString().ToLowerInvariant();
        string blame = $"{kind} \"{entry.Type}\" ({string.Join(", ", owners.Select(plugin => Path.GetFileName(plugin.Path)))})";
        var actor = new Actor(entry.Options, entry.ToInfo(), blame)
        {
            Seeding = Actor.SeedingOf(entry.Options, catalog.DefaultsOf),
        };
        return new Part(entry, actor, TextHash.Of($"{content} {code}"));
    }

    private string Record(string path, bool mayReadLater)
    {
        if (!dataFiles.TryGetValue(path, out var known))
            dataFiles[path] = known = (FileStamp.Of(path), ContentHash.OfFile(path));
        if (mayReadLater)
            inputs.Watch(path, known.Stamp);
        return known.Hash.Sha256;
    }

    // Entries that differ only in label or rounds share one preparation.
    private Venue Prepare(Part environment)
    {
        var entry = environment.Entry;
        if (!venues.TryGetValue(entry.Json, out var venue))
            Consult(entry, $"the environment \"{entry.Label}\" cannot be used", () =>
                venue = venues[entry.Json] = Venue.Prepare(environment.Actor));
        return venue! with { Environment = environment.Actor };
    }

    private Pairing Pair(Experiment experiment, NotionList notions, Part environment, Venue venue, Part subject)
    {
        Pairing pair = null!;
        Consult(subject.Entry, $"\"{subject.Entry.Label}\" cannot run on \"{environment.Entry.Label}\"", () =>
        {
            var cell = venue.Admit(subject.Actor, environment.Entry.Rounds!.Value, experiment.Seed);
            var claimedRule = cell.Claim is { } claim ? notions.Claimed(claim, subject.Entry) : null;
            pair = new Pairing(environment, subject, cell, claimedRule);
        });
        return pair;
    }

    /// <summary>Adds the metrics and notions that watch the cell, and its key.</summary>
    private Cell Complete(Experiment experiment, NotionList notions, Pairing pair)
    {
        var cell = pair.Cell with { CheckpointsPerDecade = experiment.CheckpointsPerDecade, MayLeap = experiment.Leap };
        cell = cell with { Problem = cell.Problem with { MayChangeDigits = experiment.LeapsEverywhere } };
        cell = cell with { Loaders = [.. plugins.Select(plugin => plugin.Loader).OfType<IScriptLoader>().Distinct()] };
        List<Entry> watchers = cell.Protocol.IsWatched ? [.. experiment.Metrics, .. experiment.Notions] : [];
        if (pair.ClaimedRule is { } rule && !watchers.Contains(rule))
            watchers.Add(rule);

        if (cell.Protocol.WhyUnwatched is { } reason && experiment.Metrics.Count + experiment.Notions.Count > 0)
        {
            string warning = $"\"{cell.Info.Environment.Label}\": metrics and notions are left out, because {reason}.";
            cell = cell with { Info = cell.Info with { Warnings = [.. cell.Info.Warnings, warning] } };
        }

        string place = $"cannot run on \"{cell.Info.Environment.Label}\"";
        foreach (var entry in watchers)
        {
            var actor = Identify(entry).Actor;
            bool isMetric = entry.Options is MetricOptions;
            Consult(entry, $"the {(isMetric ? "metric" : "notion")} \"{entry.Label}\" {place}", () =>
                cell = isMetric
                    ? cell.WithMetric(actor)
                    : cell.WithNotion(actor, notions.SenseOf(entry), entry == pair.ClaimedRule));
        }

        Consult(pair.Environment.Entry, $"\"{cell.Info.Environment.Label}\" cannot be recorded", () =>
            Columns.RequireArmValuesFit(cell.Info, experiment.CheckpointsPerDecade));
        Consult(pair.Subject.Entry, $"\"{cell.Info.Subject.Label}\" {place}", () =>
            Columns.RequireDistinct(cell.Info, experiment));
        var members = watchers.Select(Identify).Prepend(pair.Subject).Prepend(pair.Environment);
        string contents = string.Join(' ', members.Select(part => part.Content));
        if (experiment.Leap)
            contents += $" {Experiment.LeapKey} {experiment.LeapsEverywhere}";
        string key = TextHash.Of(
            $"{EngineBuild} {experiment.Seed} {cell.Info.Rounds} {experiment.CheckpointsPerDecade} {contents}");
        var info = Columns.NameCurves(cell.Info, experiment) with { Key = key[..RunManifest.KeyLength] };
        return cell with { Info = info };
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
            throw entry.Source.Error(
                $"{refused}: {catalog.OwnerOf(entry.Options.GetType())?.Path} "
                + $"threw {error.GetType().Name}: {error.Message} "
                + $"Check the entry's parameters, or mend the plugin.{Conflicts()}");
        }

        string Conflicts() => catalog.ConflictsOf(entry.Parts.Select(part => part.GetType()));
    }

    /// <summary>An entry with the hash of all that decides its numbers.</summary>
    private sealed record Part(Entry Entry, Actor Actor, string Content);

    private sealed record Pairing(Part Environment, Part Subject, Cell Cell, Entry? ClaimedRule);
}
