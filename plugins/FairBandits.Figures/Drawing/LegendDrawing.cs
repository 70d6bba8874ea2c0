using FairBandits.Figures.Fonts;
using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>The legend, in as many columns as fit. It lies under the panels, where it can cover no data.</summary>
internal static class LegendDrawing
{
    private const float SampleWidth = 28, Gap = 5, ColumnGap = 12, RowGap = 2, WideEnoughForTwo = 500;

    /// <returns>Its bottom.</returns>
    public static float Draw(SKCanvas canvas, Lettering lettering, IReadOnlyList<Series> entries, float left, float top, float width)
    {
        if (entries.Count == 0)
            return top;
        float room = entries.Count == 1 || width < WideEnoughForTwo ? width : width / 2;
        float widest = room - SampleWidth - Gap - ColumnGap;
        TextBlock[] labels = TextBlock.WrapApart(entries.Select(entry => entry.Label), Lettering.Normal, widest, 3);
        float[] needs = [.. labels.Select(label => SampleWidth + Gap + label.Width + ColumnGap)];
        float[] columns = Enumerable.Range(1, entries.Count).Reverse()
            .Select(count => Enumerable.Range(0, count).Select(column => needs.Where((_, index) => index % count == column).Max()).ToArray())
            .First(widths => widths.Sum() <= width || widths.Length == 1);

        var samples = new List<(Series Entry, SKPoint Start)>();
        float bottom = top, indent = left + (width - columns.Sum() + ColumnGap) / 2;
        foreach (var row in entries.Zip(labels).Chunk(columns.Length))
        {
            foreach (var (column, (entry, label)) in row.Index())
            {
                float start = indent + columns[..column].Sum();
                samples.Add((entry, new SKPoint(start, bottom + label.LineHeight / 2)));
                lettering.Place(label, start + SampleWidth + Gap, bottom);
            }

            bottom += row.Max(item => item.Second.Height) + RowGap;
        }

        DrawSamples(canvas, new SKRect(left, top, left + width, bottom), samples);
        return bottom;
    }

    // The samples are a plot whose units are the figure's, so they look exactly like the series.
    private static void DrawSamples(SKCanvas canvas, SKRect area, List<(Series Entry, SKPoint Start)> samples)
    {
        var series = new List<Series>();
        foreach (var (entry, start) in samples)
        {
            if (entry.Mark is not (Mark.Dots or Mark.Stems))
                series.Add(new Series(null, entry.Ink, entry.Mark == Mark.Guide ? Mark.Guide : Mark.Line, [new(start.X, -start.Y), new(start.X + SampleWidth, -start.Y)]));
            if (entry.Mark is not (Mark.Line or Mark.Guide))
                series.Add(new Series(null, entry.Ink, Mark.Dots, [new(start.X + SampleWidth / 2, -start.Y)]));
        }

        Marks.Render(canvas, area, Between(area.Left, area.Right), Between(-area.Bottom, -area.Top), series, plot =>
        {
            plot.HideGrid();
            plot.Axes.Frameless();
        });

        static Scale Between(float low, float high) => new(new Axis("") { Window = new(low, high) }, []);
    }
}
