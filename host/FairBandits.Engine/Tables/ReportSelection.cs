using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Tables;

/// <summary>The reports for a results folder: those that its experiment listed, or else all that are loaded and need no parameter.</summary>
internal static class ReportSelection
{
    public static List<ReportOptions> For(Results results, Catalog catalog)
    {
        using var experiment = System.Text.Json.JsonDocument.Parse(results.Provenance.ResolvedExperiment);
        if (experiment.RootElement.TryGetProperty("reports", out var listed))
        {
            var binder = new ComponentBinder(catalog, results.Directory);
            var entries = SourceParser.Parse(listed.GetRawText(), $"the reports listed in {Path.Combine(results.Directory, ResultsFolder.Manifest)}");
            return [.. entries.Children.Select(entry => (ReportOptions)binder.Bind(entry, typeof(ReportOptions), "label"))];
        }

        return [.. catalog.Components
            .Where(type => type.Shape.Kind == ComponentKind.Report && !type.Shape.Parameters.Any(parameter => parameter.IsRequired))
            .Select(type => (ReportOptions)catalog.Create(type.Shape.OptionsType))];
    }
}
