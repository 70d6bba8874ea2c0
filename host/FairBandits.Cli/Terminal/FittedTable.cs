using Spectre.Console;
using Spectre.Console.Rendering;

namespace FairBandits.Cli.Terminal;

/// <summary>
/// A table of named rows that never breaks a name or a number.
/// Columns that do not fit the screen go on in a further table, and a name that is too long gets a line of its own.
/// </summary>
internal static class FittedTable
{
    private const int Gap = 3, Margin = 2, WidthInFiles = 80, WidestName = 34;

    private static readonly Style Bold = new(decoration: Decoration.Bold), Alarm = new(Color.Red);

    public static void Show(CellTable table)
    {
        if (table.Cells.Count == 0)
            return;
        string heading = Screen.OneLine(table.Heading);
        string[] names = [.. table.Names.Select(Screen.OneLine)];
        var columns = table.Columns.ConvertAll(column => new Column(
            Screen.OneLine(column.Title), [.. column.Entries.Select(one => (Screen.OneLine(one.Text), one.Alarms))]));
        int screen = (Console.IsOutputRedirected ? WidthInFiles : Screen.Results.Profile.Width) - Margin;
        int room = Math.Max(
            Math.Min(WidestName, screen - columns.Max(column => column.Width)),
            screen - columns.Sum(column => column.Width));
        int nameWidth = names.Append(heading)
            .Select(name => name.GetCellWidth())
            .Where(width => width <= room)
            .DefaultIfEmpty()
            .Max();
        for (int next = 0; next < columns.Count;)
        {
            List<Column> part = [columns[next++]];
            while (next < columns.Count && nameWidth + part.Sum(column => column.Width) + columns[next].Width <= screen)
                part.Add(columns[next++]);
            Show(heading, part, names, nameWidth);
        }
    }

    private static void Show(string heading, List<Column> part, string[] names, int nameWidth)
    {
        Screen.Line();
        Line(heading, Bold, part.Select(column => (column.Title, Bold)));
        Screen.Line(new string(' ', Margin) + new string('─', nameWidth + part.Sum(column => column.Width)));
        foreach (var (row, name) in names.Index())
        {
            var texts = part.Select(column =>
                (column.Entries[row].Text, column.Entries[row].Alarms ? Alarm : Style.Plain));
            Line(name, Style.Plain, texts);
        }

        void Line(string name, Style style, IEnumerable<(string Text, Style Style)> entries)
        {
            string margin = new(' ', Margin);
            if (name.GetCellWidth() > nameWidth)
            {
                Screen.Line(margin + name);
                name = "";
            }

            List<Segment> line = [new(margin + name + Padding(name, nameWidth), style)];
            line.AddRange(entries.Zip(part, (entry, column) =>
                new Segment(Padding(entry.Text, column.Width) + entry.Text, entry.Style)));
            Screen.Show(new Unbroken([.. line, Segment.LineBreak]));
        }

        static string Padding(string text, int width) => new(' ', Math.Max(0, width - text.GetCellWidth()));
    }

    private sealed record Column(string Title, (string Text, bool Alarms)[] Entries)
    {
        public int Width { get; } =
            Gap + Entries.Select(entry => entry.Text).Append(Title).Max(text => text.GetCellWidth());
    }

    private sealed class Unbroken(Segment[] segments) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => segments;
    }
}
