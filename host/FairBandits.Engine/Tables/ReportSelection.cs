using System.Text.Json;
using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Tables;

/// <summary>The reports for a results folder: those that its experiment listed, or else all that are loaded and need no parameter.</summary>
internal static class ReportSelection
{
    /// <param name="results">The folder's content.</param>
    /// <param name="catalog">The components loaded.</param>
    /// <param name="settings">Keyed values, each of which goes to every report that has such a parameter. The last of a key counts.</param>
    public static List<ReportOptions> For(Results results, Catalog catalog, params IReadOnlyList<SourceValue> settings)
    {
        // A listed report's files are written out in full, so only a setting's can be relative.
        var binder = new ComponentBinder(catalog, Environment.CurrentDirectory);
        List<(SourceValue Entry, List<string> Parameters)> reports = [.. Entries(results, catalog).Select(entry => (entry, ParametersOf(entry)))];
        string[] known = [.. reports.SelectMany(report => report.Parameters).Distinct()];
        if (settings.FirstOrDefault(setting => !known.Contains(setting.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw unknown.Error(
                $"no report of this folder has the parameter \"{Spelling.Shorten(unknown.Key!)}\". {Spelling.Suggest(unknown.Key!, known, "parameters")}");
        }

        return reports.ConvertAll(report =>
        {
            var own = settings.Reverse().Where(setting => report.Parameters.Contains(setting.Key, StringComparer.OrdinalIgnoreCase));
            return Bind(report.Entry.With(null, [.. own.Concat(report.Entry.Children).DistinctBy(member => member.Key, StringComparer.OrdinalIgnoreCase)]));
        });

        ReportOptions Bind(SourceValue entry) => (ReportOptions)binder.Bind(entry, typeof(ReportOptions), "label");

        List<string> ParametersOf(SourceValue entry) => [.. ComponentShape.Of(Bind(entry).GetType()).Parameters.Select(parameter => parameter.Name)];
    }

    private static IEnumerable<SourceValue> Entries(Results results, Catalog catalog)
    {
        using var experiment = JsonDocument.Parse(results.Provenance.ResolvedExperiment);
        if (experiment.RootElement.TryGetProperty("reports", out var listed))
            return SourceParser.Parse(listed.GetRawText(), $"the reports listed in {Path.Combine(results.Directory, ResultsFolder.Manifest)}").Children;

        return catalog.Components
            .Where(type => type.Shape.Kind == ComponentKind.Report && !type.Shape.Parameters.Any(parameter => parameter.IsRequired))
            .Select(type => SourceParser.Parse($"{{\"type\":{ComponentJson.Quote(type.Name)}}}", type.Plugin.Path));
    }
}
