namespace FairBandits.Sequels;

[Component("beside-published", "Sets figures from the results beside published ones, and says which are reproduced.",
    Example = """{ "source": "A paper", "figures": [ { "name": "regret", "of": ["regret"], "published": 10 } ] }""")]
public sealed record BesidePublishedOptions : ReportOptions
{
    private const int Errors = 4;

    [Parameter("Where the published figures are from.")]
    public required string Source { get; init; }

    [Parameter("The figures.")]
    public required IReadOnlyList<PublishedFigure> Figures { get; init; }

    public override string Write(Results results)
    {
        List<OurFigure> ours = [.. Figures.Select(figure => new OurFigure(figure, results))];
        foreach (var run in results.Runs)
            ours.ForEach(figure => figure.Add(run));

        string[][] rows = [["figure", "ours", "published", ""], .. Figures.Zip(ours, Row)];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        var lines = rows.Select(row => string.Join("  ", row.Zip(widths, (text, width) => text.PadRight(width))));
        string path = Path.Combine(results.Directory, "published.txt");
        File.WriteAllLines(
            path,
            [
                Source, "", .. lines.Select(line => line.TrimEnd()), "",
                $"± is a standard error. Reproduced is within {Errors} of them, plus the published margin.",
            ]);
        return path;
    }

    private static string[] Row(PublishedFigure figure, OurFigure ours)
    {
        string published = figure.Within > 0 ? $"{figure.Published} (within {figure.Within})" : $"{figure.Published}";
        try
        {
            var (value, error) = ours.Estimate();
            if (double.IsNaN(error))
                return [figure.Name, $"{value:G4}", published, "too few runs to tell"];
            // A sum of many equal terms has no standard error, and is still rounded.
            double margin = figure.Within + Errors * error + 1e-9 * Math.Abs(value);
            bool agrees = Math.Abs(value - figure.Published) <= margin;
            return [figure.Name, WithError(value, error), published, agrees ? "reproduced" : "NOT reproduced"];
        }
        catch (RefusalException refusal)
        {
            return [figure.Name, "", published, $"not computed: {refusal.Message}"];
        }
    }

    // To the second digit of the error.
    private static string WithError(double value, double error)
    {
        string format = $"F{Math.Clamp(1 - Math.Floor(Math.Log10(error)), 0, 6)}";
        return $"{value.ToString(format)} ± {error.ToString(format)}";
    }
}
