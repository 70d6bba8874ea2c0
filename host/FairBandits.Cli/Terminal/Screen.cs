using Spectre.Console;
using Spectre.Console.Rendering;

namespace FairBandits.Cli.Terminal;

/// <summary>Results go to standard output, and all else to standard error. Users' text never acts as markup or control codes.</summary>
internal static class Screen
{
    private const int UnwrappedWidth = 4096;

    private static IAnsiConsole? results, status;

    public static IAnsiConsole Results => results ??= Open(Console.Out, Console.IsOutputRedirected);

    public static IAnsiConsole Status => status ??= Open(Console.Error, Console.IsErrorRedirected);

    /// <summary>The Python package reads the progress line from a pipe, and draws a bar of its own.</summary>
    public static bool CanAnimate => (!Console.IsErrorRedirected && !IsDumb)
        || Environment.GetEnvironmentVariable("FAIRBANDITS_PROGRESS") == "always";

    public static bool IsDumb => Environment.GetEnvironmentVariable("TERM") == "dumb";

    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    /// <summary>A line of prose, broken between words in a terminal.</summary>
    public static void Paragraph(string text) => Show(new Rows(Cell(text)));

    public static void Show(IRenderable view) => Results.Write(view);

    public static void Note(string text)
    {
        try
        {
            Console.Error.WriteLine(Printable(text));
        }
        catch (IOException)
        {
            // The log is on a full disk. There is nowhere to say so, and the results may still be written.
        }
    }

    public static void Warn(string text) => Note($"warning: {text}");

    public static void Error(string text) => Note($"error: {text}");

    public static Text Cell(string text, Style? style = null) => new(OneLine(text), style);

    public static string OneLine(string text) => Printable(text).ReplaceLineEndings(" ");

    /// <summary>A table whose headings that start with "&gt;" are aligned to the right.</summary>
    public static Table Table(params IEnumerable<string> headings)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (string heading in headings)
        {
            var column = new TableColumn(Cell(heading.TrimStart('>'), new Style(decoration: Decoration.Bold)));
            table.AddColumn(heading.StartsWith('>') ? column.RightAligned().NoWrap() : column);
        }

        return table;
    }

    public static void Add(this Table table, params IEnumerable<string> cells) => table.AddRow(cells.Select(cell => Cell(cell)));

    private static string Printable(string text) =>
        string.Concat(text.Select(letter => letter == '\n' || !char.IsControl(letter) ? letter : letter is '\t' or '\r' ? ' ' : '\uFFFD'));

    public static IAnsiConsole Open(TextWriter writer, bool isRedirected)
    {
        bool isPlain = isRedirected || IsDumb;
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isPlain ? AnsiSupport.No : AnsiSupport.Yes,
            ColorSystem = isPlain || Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 } ? ColorSystemSupport.NoColors : ColorSystemSupport.Standard,
            Interactive = isPlain ? InteractionSupport.No : InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (isRedirected)
            console.Profile.Width = UnwrappedWidth;
        return console;
    }
}
