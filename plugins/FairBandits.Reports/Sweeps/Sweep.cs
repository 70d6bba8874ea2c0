using System.Globalization;
using System.Text.RegularExpressions;

namespace FairBandits.Reports;

/// <summary>Cells that differ in one parameter alone.</summary>
/// <param name="Label">The label of their algorithm or learner, less that parameter.</param>
/// <param name="First">The first of them, finished or not, whose ink the line takes.</param>
/// <param name="Steps">Each cell with the parameter's value.</param>
internal sealed record SweepLine(string Label, CellResult First, IReadOnlyList<(string Value, CellResult Cell)> Steps);

/// <summary>What one figure shows of a swept parameter: a line for each algorithm, or each learner.</summary>
/// <param name="Setting">The environment's label, less that parameter.</param>
internal sealed record Sweep(string Parameter, string Setting, Chapter Chapter, IReadOnlyList<SweepLine> Lines)
{
    public IEnumerable<(string Value, CellResult Cell)> Steps => Lines.SelectMany(line => line.Steps);

    /// <summary>All sweeps, with every parameter's first before any parameter's second.</summary>
    public static List<Sweep> In(IEnumerable<CellResult> cells)
    {
        var sweeps =
            from cell in cells
            where Chapter.Of(cell.Info).HasSweeps
            from parameter in cell.Info.Environment.Swept.Concat(cell.Info.Subject.Swept)
            group (parameter.Value, Cell: cell) by (
                Parameter: parameter.Key,
                Setting: Family(cell.Info.Environment, parameter.Key),
                Chapter: Chapter.Of(cell.Info)) into steps
            let parameter = steps.Key.Parameter
            let lines = steps.GroupBy(step => Family(step.Cell.Info.Subject, parameter))
                .Select(line => new SweepLine(Without(line.First().Cell.Info.Subject, parameter), line.First().Cell, [.. line]))
                .Where(line => line.Steps.Count > 1).ToList()
            where lines.Count > 0
            select new Sweep(parameter, Without(steps.First().Cell.Info.Environment, parameter), steps.Key.Chapter, lines);
        return [.. sweeps.GroupBy(sweep => (sweep.Parameter, sweep.Chapter))
            .SelectMany(alike => alike.Index())
            .OrderBy(pair => pair.Index)
            .Select(pair => pair.Item)];
    }

    public static double? Number(string value) => double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    // Equal for entries that differ in this parameter alone.
    private static (int, string) Family(EntryInfo entry, string parameter) => (entry.Entry, !entry.Swept.ContainsKey(parameter) ? entry.Label
        : string.Join('\n', entry.Swept.Where(pair => pair.Key != parameter).Select(pair => $"{pair.Key}={pair.Value}")));

    // A label ends with "(name=value, name #2)" for the parameters that tell it from its namesakes.
    private static string Without(EntryInfo entry, string parameter)
    {
        if (!entry.Swept.TryGetValue(parameter, out string? value))
            return entry.Label;
        string name = parameter.Split('.', 2) is ["environment" or "algorithm" or "learner", var rest] && !entry.Label.Contains(parameter, StringComparison.Ordinal) ? rest : parameter;
        string item = $@"{Regex.Escape(name)}(={Regex.Escape(value)}| #\d+)";
        return Regex.Replace(entry.Label, $@" \({item}\)$|(?<=\(){item}, |, {item}(?=[,)])", "");
    }
}
