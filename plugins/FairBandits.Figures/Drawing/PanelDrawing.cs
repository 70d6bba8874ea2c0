using FairBandits.Figures.Fonts;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>Measures one panel's axes and labels, and draws it.</summary>
internal sealed class PanelDrawing
{
    private const float TickRoom = 7, Gap = 5, RowStep = 5.5f;

    private readonly Panel panel;
    private readonly Scale y;
    private readonly List<(double Position, TextBlock Label)> yTicks;
    private readonly TextBlock yLabel;
    private Scale x;

    /// <param name="neighbour">The panel to its left, whose row names it need not repeat.</param>
    /// <param name="all">The figure's panels, with some of which it may share its vertical axis.</param>
    public PanelDrawing(Panel panel, Panel? neighbour, IEnumerable<Panel> all, float height, float widestRowLabel)
    {
        this.panel = panel;
        var peers = panel.Y.IsShared ? all.Where(other => other.Y.Label == panel.Y.Label) : [panel];
        x = new Scale(panel.X, Shown(panel).Select(point => (point.X, point.XRange)));
        y = new Scale(panel.Y, peers.SelectMany(Shown).Select(point => (point.Y, point.YRange)));

        bool isRepeat = panel.Y.Rows is { } rows && neighbour?.Y.Rows?.SequenceEqual(rows) == true;
        yTicks = panel.Y.Rows is null
            ? FitTicks(y, height, Math.Clamp((int)(height / 24), 4, 7), label => label.Height - 2 * Gap)
            : [.. y.Ticks(0).Select(tick => tick.Position).Zip(
                TextBlock.WrapApart(y.Ticks(0).Select(tick => tick.Label), Lettering.Small, widestRowLabel, 3))];
        Height = panel.Y.Rows is null ? height
            : yTicks.Count * Math.Max(yTicks.Max(tick => tick.Label.Height) + 9, IsDodged ? Math.Min(RowStep * panel.Series.Count, 90) + 12 : 0);
        if (isRepeat)
            yTicks = [.. yTicks.Select(tick => (tick.Position, new TextBlock([], Lettering.Small)))];
        yLabel = TextBlock.Wrap(panel.Y.Label, Lettering.Normal, Height, 3);
    }

    public float Height { get; }

    /// <summary>Whether, in drawing it, markers were set apart.</summary>
    public bool HasMovedMarkers { get; private set; }

    /// <summary>The room that it needs left of its data.</summary>
    public float Gutter => yLabel.Height + Gap + yTicks.Select(tick => tick.Label.Width).DefaultIfEmpty().Max() + TickRoom;

    // Several series in one row are spread over its height.
    private bool IsDodged => panel.Y.Rows is not null && panel.Series.Where(series => series.Mark != Mark.Guide)
        .SelectMany(series => series.Points).CountBy(point => point.Y).Any(row => row.Value > 1);

    public TextBlock Title(float width) => TextBlock.Wrap(panel.Title, Lettering.Normal, width, 2);

    /// <returns>The bottom of its lowest text.</returns>
    public float Draw(SKCanvas canvas, Lettering lettering, SKRect area, float gutter)
    {
        // Markers that pile up at an end of the axis are set out beyond it, where no tick gives them a false value.
        var (left, right) = MarkerRoom.Overhang(panel.Series, x, y, area.Size);
        x = x.Widened(left / area.Width, right / area.Width);
        var xTicks = FitTicks(x, area.Width, Math.Max(4, (int)(area.Width / 36)), label => label.Width);
        var series = IsDodged ? Dodged() : panel.Series;
        var positions = xTicks.Select(tick => tick.Position);
        HasMovedMarkers = Marks.Render(canvas, area, x, y, series, plot => Furnish(plot, positions));
        if (x.Break is { } across)
            DrawBreak(canvas, new SKPoint(area.Left + x.Fraction(across) * area.Width, area.Bottom), turn: 0);
        if (y.Break is { } up)
            DrawBreak(canvas, new SKPoint(area.Left, area.Bottom - y.Fraction(up) * area.Height), turn: 90);

        var title = Title(area.Width);
        lettering.Place(title, area.MidX, area.Top - Gap - title.Height, 0.5f);
        lettering.PlaceUpwards(yLabel, area.Left - gutter, area.MidY);
        foreach (var (position, label) in yTicks)
            lettering.Place(label, area.Left - TickRoom, area.Bottom - y.Fraction(position) * area.Height - label.Height / 2, 1);
        foreach (var (position, label) in xTicks)
        {
            float centre = Math.Min(area.Left + x.Fraction(position) * area.Width, area.Right + FigureDrawing.Spacing - label.Width / 2);
            lettering.Place(label, centre, area.Bottom + TickRoom, 0.5f);
        }

        var xLabel = TextBlock.Wrap(panel.X.Label, Lettering.Normal, area.Width, 2);
        float top = area.Bottom + TickRoom + Lettering.Small + Gap;
        lettering.Place(xLabel, area.MidX, top, 0.5f);
        return top + xLabel.Height;
    }

    private static IEnumerable<Point> Shown(Panel panel) =>
        panel.Series.SelectMany(series => series.Points)
            .Where(point => panel.X.CanShow(point.X) && panel.Y.CanShow(point.Y));

    private static void DrawBreak(SKCanvas canvas, SKPoint place, float turn)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        using var blank = new SKPaint { Color = SKColors.White };
        using var slash = new SKPaint { IsStroke = true, IsAntialias = true, StrokeWidth = 1 };
        canvas.Translate(place);
        canvas.RotateDegrees(turn);
        canvas.DrawRect(-2, -2, 4, 4, blank);
        canvas.DrawLine(-3.5f, 3.5f, -0.5f, -3.5f, slash);
        canvas.DrawLine(0.5f, 3.5f, 3.5f, -3.5f, slash);
    }

    /// <param name="extent">How much of the axis a label takes.</param>
    private static List<(double Position, TextBlock Label)> FitTicks(
        Scale scale, float length, int most, Func<TextBlock, float> extent)
    {
        var kept = new List<(double Position, TextBlock Label)>();
        for (; most >= 2; most--)
        {
            var ticks = scale.Ticks(most);
            if (ticks.Count < 2 && kept.Count > 0)
                break;
            kept.Clear();
            foreach (var (position, text) in ticks)
            {
                var label = TextBlock.Of(text, Lettering.Small);
                if (kept is not [.., var last] || End(last) + 2 * Gap <= Start((position, label)))
                    kept.Add((position, label));
            }

            if (kept.Count == ticks.Count)
                break;
        }

        return kept;

        float Start((double Position, TextBlock Label) tick) =>
            scale.Fraction(tick.Position) * length - extent(tick.Label) / 2;

        float End((double Position, TextBlock Label) tick) => Start(tick) + extent(tick.Label);
    }

    private List<Series> Dodged()
    {
        double step = Math.Min(RowStep * yTicks.Count / Height, 0.85 / panel.Series.Count);
        return [.. panel.Series.Select((series, index) => series.Mark == Mark.Guide ? series
            : series with { Points = [.. series.Points.Select(point => point with { Y = point.Y + step * (index - (panel.Series.Count - 1) / 2.0) })] })];
    }

    private void Furnish(Plot plot, IEnumerable<double> xTicks)
    {
        plot.Axes.Bottom.TickGenerator = Unlabelled(xTicks);
        // Rows have their grid lines between them.
        plot.Axes.Left.TickGenerator = Unlabelled(panel.Y.Rows is null ? yTicks.Select(tick => tick.Position) : yTicks.Skip(1).Select(tick => tick.Position + 0.5));
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Grid.MajorLineColor = Color.FromHex("#e6e6e6");

        static NumericManual Unlabelled(IEnumerable<double> positions) => new([.. positions.Select(position => new ScottPlot.Tick(position, "", true))]);
    }
}
