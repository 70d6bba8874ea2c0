using System.Text;
using System.Text.RegularExpressions;

namespace FairBandits.Figures.Pages;

/// <summary>Sets a table as a bare <c>tabular</c> that needs only booktabs.</summary>
internal static class LatexTable
{
    // In characters. A column of words with a longer cell wraps, and so does a longer heading over numbers.
    private const int LongestUnwrapped = 40, LongestHeading = 12;

    // The share of the line that the wrapping columns have between them.
    private const double WrappedShare = 0.7, WidestWrapped = 0.35;

    public static byte[] Of(Table table)
    {
        bool[] wraps = [.. table.Headers.Select((_, column) => HoldsProse(table, column))];
        double width = Math.Min(WidestWrapped, WrappedShare / wraps.Count(wrap => wrap));
        var columns = wraps.Select(
            (wrap, column) => wrap ? $@"p{{{width:0.##}\linewidth}}" : table.HoldsNumbers(column) ? "r" : "l");
        string[] body =
        [
            $@"\begin{{tabular}}{{{string.Concat(columns)}}}",
            @"\toprule",
            Row(table.Titles.Select((title, column) =>
                table.HoldsNumbers(column) ? Stacked(title) : LatexText.Escape(title))),
            @"\midrule",
            .. table.Rows.Select(row => Row(row.Select((cell, column) => Cell(cell, table.HoldsNumbers(column))))),
            @"\bottomrule",
            @"\end{tabular}",
        ];

        List<string> lines =
            [@"% Needs \usepackage{booktabs}.", .. table.Notes.Select(note => $"% {LatexText.Escape(note)}")];
        if (body.Any(line => line.Contains(LatexText.Fallback, StringComparison.Ordinal)))
            lines.Add(LatexText.FallbackDefinition);
        return Encoding.UTF8.GetBytes(string.Concat(lines.Concat(body).Select(line => $"{line}\n")));
    }

    private static bool HoldsProse(Table table, int column) => !table.HoldsNumbers(column)
        && table.Rows.Select(row => row[column].Text).Any(text => text.Length > LongestUnwrapped && text.Contains(' '));

    private static string Row(IEnumerable<string> cells) => $@"{string.Join(" & ", cells)} \\";

    private static string Cell(TableCell cell, bool isNumber)
    {
        string text = LatexText.Escape(
            isNumber ? Regex.Replace(cell.Text, @"(?<=^|[ (]|\de)-(?=[\d∞])", "−") : cell.Text);
        return cell.Tone == Tone.Good ? $@"\textbf{{{text}}}" : text;
    }

    private static string Stacked(string title)
    {
        var lines = new List<string>();
        foreach (string word in title.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines is [.., var last] && last.Length + word.Length < LongestHeading)
                lines[^1] = $"{last} {word}";
            else
                lines.Add(word);
        }

        string text = string.Join(@"\\ ", lines.Select(LatexText.Escape));
        return lines.Count < 2 ? text : $@"\begin{{tabular}}[b]{{@{{}}r@{{}}}}{text}\end{{tabular}}";
    }
}
