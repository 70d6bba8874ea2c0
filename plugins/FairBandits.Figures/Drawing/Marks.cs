using ScottPlot;
using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>Adds series to a ScottPlot plot.</summary>
internal sealed class Marks(Plot plot, Scale x, Scale y, SKSize size, MarkerRoom room)
{
    private const int MostMarkersOnCurve = 4;

    // Curves start together, so markers in this first part of them would tell none apart.
    private const double Unmarked = 0.1;

    // Sized to look equally heavy.
    private static readonly (MarkerShape Shape, float Size)[] Shapes =
    [
        (MarkerShape.FilledCircle, 7), (MarkerShape.FilledSquare, 6), (MarkerShape.FilledTriangleUp, 8.5f),
        (MarkerShape.FilledDiamond, 8.5f), (MarkerShape.FilledTriangleDown, 8.5f), (MarkerShape.OpenCircle, 6.5f),
        (MarkerShape.OpenSquare, 5.5f), (MarkerShape.OpenTriangleUp, 7.5f), (MarkerShape.OpenDiamond, 7.5f),
    ];

    private static readonly float[][] Patterns = [[], [4.5f, 2], [5.5f, 1.5f, 1.25f, 1.5f], [2.25f, 1.25f]];

    private static readonly float[] Dotted = [1.2f, 2];

    private bool hasMovedMarkers;

    /// <summary>Draws a plot without text so that its data fills a rectangle.</summary>
    /// <returns>Whether markers had to be set apart.</returns>
    public static bool Render(
        SKCanvas canvas, SKRect area, Scale x, Scale y, IReadOnlyList<Series> series, Action<Plot> furnish)
    {
        const int border = 8;
        using var plot = new Plot();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        furnish(plot);

        var marks = new Marks(plot, x, y, area.Size, new MarkerRoom(series, x, y, area.Size));
        Series[] curves = [.. series.Where(one => one.Mark == Mark.Curve)];
        // Bands fade as they multiply, so that a stack of them cannot hide the lines. ScottPlot fills each twice.
        foreach (var curve in curves)
            marks.AddBand(curve, Math.Clamp(0.4 / curves.Length, 0.03, 0.1));
        foreach (var one in series.OrderBy(one => one.Mark != Mark.Guide))
            marks.AddLines(one);
        Series[] marked = [.. series.Where(one => one.Mark is not (Mark.Line or Mark.Guide))];
        // All are placed before any is drawn, so that the thin lines of those set apart lie under the markers.
        Coordinates[][] places = [.. marked.Select((one, index) => marks.PlaceMarkers(one, index, marked.Length))];
        foreach (var (one, spots) in marked.Zip(places))
            marks.AddMarkers(spots, one.Ink);

        plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        plot.Layout.Fixed(new PixelPadding(border));
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Translate(area.Left - border, area.Top - border);
        plot.Render(canvas, new PixelRect(0, area.Width + 2 * border, area.Height + 2 * border, 0));
        return marks.hasMovedMarkers;
    }

    private void AddLines(Series series)
    {
        var (points, places, colour) = (Shown(series), Places(series), Color.FromHex(series.Ink.Colour));
        var pattern = Patterns[series.Ink.Dashes];
        if (series.Mark == Mark.Guide)
            AddLine(places, colour, 1.3f, Dotted);
        else if (series.Mark is Mark.Curve or Mark.JoinedDots or Mark.Line)
            AddLine(places, colour, 1.6f, pattern);

        foreach (var (point, place) in points.Zip(places).Where(_ => series.Mark is Mark.Dots or Mark.JoinedDots or Mark.Stems))
        {
            if (series.Mark == Mark.Stems)
                AddLine([new(0, place.Y), place], colour, 1.2f, []);
            if (point.XRange is var (left, right))
                AddLine([new(x.Clamped(left), place.Y), new(x.Clamped(right), place.Y)], colour, 1.2f, []);
            if (point.YRange is var (bottom, top))
                AddLine([new(place.X, y.Clamped(bottom)), new(place.X, y.Clamped(top))], colour, 1.2f, []);
        }
    }

    private Coordinates[] PlaceMarkers(Series series, int index, int seriesCount)
    {
        var places = Places(series);
        bool isDense = places.Length > MarkerRoom.MostDots;
        if (places.Length > 1 && (series.Mark == Mark.Curve || (series.Mark == Mark.JoinedDots && isDense)))
        {
            // Each curve's markers start at a place of its own, so that curves that coincide all show.
            int count = Math.Clamp((int)(size.Width / (12 * seriesCount)), 1, MostMarkersOnCurve);
            return Spaced(places, count, stagger: (index + 0.5) / seriesCount);
        }

        // Rows give each series a height of its own.
        return y.HasRows || isDense ? places : [.. places.Select(place => InTheClear(place, index))];
    }

    private Coordinates InTheClear(Coordinates place, int series)
    {
        var wanted = new SKPoint(x.Fraction(place.X) * size.Width, y.Fraction(place.Y) * size.Height);
        var spot = room.Take(wanted, series);
        if (spot == wanted)
            return place;
        var moved = new Coordinates(
            double.Lerp(x.Low, x.High, spot.X / size.Width), double.Lerp(y.Low, y.High, spot.Y / size.Height));
        AddLine([place, moved], Color.FromHex(Ink.Grey.Colour), 0.6f, []);
        hasMovedMarkers = true;
        return moved;
    }

    private void AddMarkers(Coordinates[] places, Ink ink)
    {
        if (places.Length == 0)
            return;
        var (shape, width) = Shapes[ink.Marker];
        bool isOpen = shape is MarkerShape.OpenCircle or MarkerShape.OpenSquare
            or MarkerShape.OpenTriangleUp or MarkerShape.OpenDiamond;
        plot.Add.Markers(places, shape, width, Color.FromHex(ink.Colour)).MarkerStyle.LineWidth = isOpen ? 1.4f : 0;
    }

    private void AddBand(Series curve, double opacity)
    {
        Point[] points = [.. Shown(curve).Where(point => point.YRange is not null)];
        if (points.Length < 2)
            return;
        Coordinates[] outline =
        [
            .. points.Select(point => new Coordinates(x.Position(point.X), y.Clamped(point.YRange!.Value.Upper))),
            .. points.Select(point => new Coordinates(x.Position(point.X), y.Clamped(point.YRange!.Value.Lower))).Reverse(),
        ];
        var band = plot.Add.Polygon(outline);
        (band.FillColor, band.LineWidth) = (Color.FromHex(curve.Ink.Colour).WithAlpha(opacity), 0);
    }

    private void AddLine(Coordinates[] places, Color colour, float width, float[] dashes)
    {
        if (places.Length > 1)
            plot.Add.Plottable(new Stroke(places, colour, width, dashes));
    }

    private Point[] Shown(Series series) => [.. series.Points.Where(point => x.Shows(point.X) && y.Shows(point.Y))];

    private Coordinates[] Places(Series series) =>
        [.. Shown(series).Select(point => new Coordinates(x.Position(point.X), y.Position(point.Y)))];

    private static Coordinates[] Spaced(Coordinates[] places, int count, double stagger) =>
    [
        .. Enumerable.Range(0, count)
            .Select(index =>
                double.Lerp(places[0].X, places[^1].X, double.Lerp(Unmarked, 1, (index + stagger) / count)))
            .Select(wanted => OnLine(places, wanted)).Distinct(),
    ];

    private static Coordinates OnLine(Coordinates[] places, double wanted)
    {
        int next = Array.FindIndex(places, place => place.X > wanted);
        if (next <= 0)
            return places[^1];
        var (before, after) = (places[next - 1], places[next]);
        return new(wanted, double.Lerp(before.Y, after.Y, (wanted - before.X) / (after.X - before.X)));
    }
}
