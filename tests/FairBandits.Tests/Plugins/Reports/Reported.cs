using System.Net;
using System.Text.RegularExpressions;
using FairBandits.Figures;
using FairBandits.Reports;

namespace FairBandits.Tests.Plugins.Reports;

/// <summary>What the report makes of some results, without drawing its figures.</summary>
internal static class Reported
{
    /// <summary>Uniform play loses ½ a round here.</summary>
    public const string TwoArms = """{ "type": "stochastic", "means": [1, 0], "label": "two" }""";

    public static EnvironmentCells Environment(this Results results) =>
        new([.. results.Cells.Index()], new Cast(results.Cells));

    public static List<Figure> Figures(this Results results, HtmlReportOptions options = null) =>
        [.. new HtmlReport(results, options ?? new()).Compose().Figures];

    public static Figure Figure(this Results results, string kind, HtmlReportOptions options = null) =>
        results.Figures(options).First(figure => figure.Name.StartsWith($"{kind} ", StringComparison.Ordinal));

    public static Series Line(this Panel panel, string label) => panel.Series.Single(series => series.Label == label);

    /// <summary>
    /// The page's words, with a line for each paragraph and row, a | after each cell and ** round a bold one.
    /// </summary>
    public static string Text(this Results results)
    {
        using var scratch = new Scratch();
        string html = File.ReadAllText(
            new HtmlReportOptions { Environments = 0 }.Write(results with { Directory = scratch.Path }));
        html = Regex.Replace(html, "good\">([^<]*)", "\">**$1**");
        return WebUtility.HtmlDecode(Regex.Replace(Regex.Replace(html, "</t[dh]>", "|"), "<[^>]*>", ""));
    }

    public static Results WithInfo(this Results results, Func<CellInfo, CellInfo> change) =>
        results with { Cells = [.. results.Cells.Select(cell => cell with { Info = change(cell.Info) })] };
}
