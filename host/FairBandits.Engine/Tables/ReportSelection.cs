using System.Text.Json;
using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Tables;

/// <summary>
/// The reports for a results folder: those that its experiment listed, or else all that are loaded and need no
/// parameter.
/// </summary>
internal static class ReportSelection
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <param name="results">The folder's content.</param>
    /// <param name="catalog">The components loaded.</param>
    /// <param name="settings">
    /// Keyed values, each of which goes to every report that has such a parameter. The last of a key counts.
    /// </param>
    public static List<ReportOptions> For(Results results, Catalog catalog, params IReadOnlyList<SourceValue> settings)
    {
        // A listed report's files are written out in full, so only a setting's can be relative.
        var binder = new ComponentBinder(catalog, Environment.CurrentDirectory);
        var unknown = settings.ToList();
        var (reports, known) = (new List<ReportOptions>(), new List<string>());
        foreach (var entry in Entries(results, catalog))
        {
            List<string> names =
                [.. ComponentShape.Of(Bind(entry).GetType()).Parameters.Select(parameter => parameter.Name)];
            List<SourceValue> own = [.. settings.Where(setting => names.Contains(setting.Key, AnyCase))];
            var members = entry.Children.Concat(own).Reverse().DistinctBy(member => member.Key, AnyCase);
            reports.Add(Bind(entry.With(null, [.. members])));
            unknown.RemoveAll(own.Contains);
            known = [.. known.Union(names)];
        }

        if (unknown is not [{ Key: { } key } stray, ..])
            return reports;
        string suggestion = Spelling.Suggest(key, known, "parameters");
        throw stray.Error($"no report of this folder has the parameter \"{Spelling.Shorten(key)}\". {suggestion}");

        ReportOptions Bind(SourceValue entry) => (ReportOptions)binder.Bind(entry, typeof(ReportOptions), "label");
    }

    private static IEnumerable<SourceValue> Entries(Results results, Catalog catalog)
    {
        using var experiment = JsonDocument.Parse(results.Provenance.ResolvedExperiment);
        if (experiment.RootElement.TryGetProperty("reports", out var listed))
        {
            string manifest = Path.Combine(results.Directory, ResultsFolder.Manifest);
            return SourceParser.Parse(listed.GetRawText(), $"the reports listed in {manifest}").Children;
        }

        return catalog.Components
            .Where(type => type.Shape.Kind == ComponentKind.Report)
            .Where(type => !type.Shape.Parameters.Any(parameter => parameter.IsRequired))
            .Select(type => SourceParser.Parse($"{{\"type\":{ComponentJson.Quote(type.Name)}}}", type.Plugin.Path));
    }
}
