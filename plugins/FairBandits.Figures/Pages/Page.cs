using System.Net;
using System.Text;
using FairBandits.Figures.Drawing;
using FairBandits.Figures.Pages;

namespace FairBandits.Figures;

public enum Tone
{
    Plain,
    Lead,
    Aside,
    Good,
    Warning,
    Bad,
}

/// <summary>
/// A self-contained HTML page with its figures, and its tables as LaTeX. It takes only text, never markup.
/// </summary>
public sealed class Page(string title)
{
    private const int LongestText = 4000, RemsPerInch = 8;

    private readonly List<(string Before, Figure Figure)> figures = [];
    private readonly List<(string Name, byte[] Content)> tables = [];
    private readonly HashSet<string> tableStems = [];
    private readonly StringBuilder html = new();
    private string section = "";

    internal IEnumerable<Figure> Figures => figures.Select(part => part.Figure);

    public FigureStyle Style { get; init; } = new();

    public void Heading(string text, string? anchor = null)
    {
        section = anchor ?? text;
        html.Append($"<h2{(anchor is null ? "" : $" id=\"{Escape(anchor)}\"")}>{Escape(text)}</h2>\n");
    }

    public void Subheading(string text) => html.Append($"<h3>{Escape(text)}</h3>\n");

    public void Paragraph(string text, Tone tone = Tone.Plain) => html.Append($"<p class=\"{ClassOf(tone)}\">{Escape(text)}</p>\n");

    /// <summary>Text that is folded away until it is asked for.</summary>
    public void Listing(string summary, string text) => html.Append($"<details><summary>{Escape(summary)}</summary><pre>{WebUtility.HtmlEncode(text)}</pre></details>\n");

    /// <param name="headers">One that starts with "&gt;" heads a column of numbers.</param>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<TableCell>> rows) =>
        Add(new Table($"{section} {headers[0]}", headers, [.. rows]));

    public void Add(Table table)
    {
        html.Append("<div class=\"table\"><table>\n");
        AddRow(table.Titles.Select((text, column) => $"<th class=\"{KindOf(column)}\">{Escape(text)}</th>"));
        foreach (var row in table.Rows)
            AddRow(row.Select((cell, column) =>
                $"<td class=\"{KindOf(column)} {ClassOf(cell.Tone)}\">{Content(cell)}</td>"));

        string file = $"{DrawnFolder.Stem(table.Name, tableStems)}.tex";
        tables.Add((file, LatexTable.Of(table)));
        string notes = string.Concat(table.Notes.Select(note => $"{Escape(note)} "));
        html.Append(
            $"</table></div>\n<p class=\"aside notes\">{notes}<a href=\"{DrawnFolder.Tables}/{file}\">LaTeX</a></p>\n");

        void AddRow(IEnumerable<string> cells) => html.Append("<tr>").AppendJoin("", cells).Append("</tr>\n");

        string KindOf(int column) => table.HoldsNumbers(column) ? "number" : "words";

        static string Content(TableCell cell) => cell.Anchor is null ? Escape(cell.Text) : $"<a href=\"#{Escape(cell.Anchor)}\">{Escape(cell.Text)}</a>";
    }

    public void Add(Figure figure)
    {
        figures.Add((html.ToString(), figure));
        html.Clear();
    }

    /// <summary>Writes <c>figures/</c> and <c>tables/</c>, then <c>report.html</c>.</summary>
    /// <returns>The page's path.</returns>
    public string Save(string directory)
    {
        var drawn = new FigureFiles[figures.Count];
        // Each thread holds a large bitmap.
        var threads = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(4, Environment.ProcessorCount) };
        Parallel.For(0, drawn.Length, threads, index => drawn[index] = FigureFiles.Draw(figures[index].Figure, Style));
        var taken = new HashSet<string>();
        string[] stems = [.. figures.Select(part => DrawnFolder.Stem(part.Figure.Name, taken))];
        var files = drawn.Zip(stems)
            .SelectMany(figure => figure.First.All.Select(file => ($"{figure.Second}.{file.Extension}", file.Content)));
        DrawnFolder.Replace(Path.Combine(directory, DrawnFolder.Figures), [.. files]);
        DrawnFolder.Replace(Path.Combine(directory, DrawnFolder.Tables), tables);

        string path = Path.Combine(directory, "report.html");
        string body = string.Concat(figures.Select((part, index) => part.Before + Embed(part.Figure, drawn[index], stems[index])));
        WholeFile.Write(path, Encoding.UTF8.GetBytes($"{Head()}{body}{html}</main></body></html>\n"));
        return path;
    }

    private string Head()
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{style.ReadToEnd()}</style>
            </head><body><main>
            <h1>{Escape(title)}</h1>

            """;
    }

    // As an image, since the ids of SVGs in one document would collide.
    private string Embed(Figure figure, FigureFiles files, string stem)
    {
        var links = files.All.Select(
            file => $"<a href=\"{DrawnFolder.Figures}/{stem}.{file.Extension}\">"
                + $"{file.Extension.ToUpperInvariant()}</a>");
        string lack = files.LacksGlyphs ? " The machine that drew this has no font for some of its characters, so the PNG and PDF show their code points; install one and draw it again." : "";
        string caption = string.Join(' ', (Style.HasNotes ? [] : files.Notes).Prepend(figure.Caption));
        string source = $"data:image/svg+xml;base64,{Convert.ToBase64String(files.Svg)}";
        return $"<figure><img style=\"max-width: {RemsPerInch * Style.Width:0.#}rem\" "
            + $"alt=\"{Escape(figure.Name)}\" src=\"{source}\">\n"
            + $"<figcaption>{Escape(caption)}{lack} <span>{string.Join(" · ", links)}</span></figcaption></figure>\n";
    }

    private static string ClassOf(Tone tone) => tone.ToString().ToLowerInvariant();

    private static string Escape(string text) =>
        WebUtility.HtmlEncode(text.Length <= LongestText ? text : $"{text[..(LongestText / 2)]}…{text[^(LongestText / 2)..]}");
}
