using FairBandits.Figures.Fonts;
using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>
/// A figure laid out from the top down, as tall as its content needs. Its units follow the font size:
/// at 9 points they are hundredths of an inch.
/// </summary>
internal sealed class FigureDrawing : IDisposable
{
    public const float Spacing = 12;

    private const float Edge = 6, TallestPossible = 100_000;

    // Two panels share a row from the first width on;
    // four or more do from the second, or the figure would outgrow a page.
    private const float WideEnoughForTwo = 520, WideEnoughForMany = 360;

    private const string MovedMarkers =
        "Markers that would hide each other are set apart, each on a thin line to its place.";

    private bool hasMovedMarkers;

    public FigureDrawing(Figure figure, FigureStyle style)
    {
        Figure = figure;
        Style = style;
        Width = (float)style.Ems * Lettering.Normal;
        using var recorder = new SKPictureRecorder();
        var canvas = recorder.BeginRecording(SKRect.Create(Width, TallestPossible));

        var heading = TextBlock.Wrap(style.HasHeadings ? figure.Heading : null, Lettering.Large, Inner, 2);
        Lettering.Place(heading, Width / 2, Edge, 0.5f);
        float bottom = DrawPanels(canvas, heading.Lines.Count == 0 ? 0 : Edge + heading.Height);
        bottom = LegendDrawing.Draw(canvas, Lettering, [.. figure.Legend], Edge, bottom + 2, Inner);

        Notes = hasMovedMarkers ? [.. figure.Notes, MovedMarkers] : figure.Notes;
        foreach (string text in style.HasNotes ? Notes : [])
        {
            var note = TextBlock.Wrap(text, Lettering.Small, Inner, Math.Max(5, (int)(3500 / Inner)));
            Lettering.Place(note, Edge, bottom + 3);
            bottom += note.Height + 3;
        }

        Height = MathF.Ceiling(bottom + Edge);
        Marks = recorder.EndRecording();
    }

    public Figure Figure { get; }

    public FigureStyle Style { get; }

    public float Width { get; }

    public float Height { get; }

    public float InchesPerUnit => (float)Style.Width / Width;

    /// <summary>The figure's own notes, and any about how it was drawn.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Everything but the text.</summary>
    public SKPicture Marks { get; }

    public Lettering Lettering { get; } = new();

    private float Inner => Width - 2 * Edge;

    public void Dispose() => Marks.Dispose();

    private float DrawPanels(SKCanvas canvas, float top)
    {
        var rows = MeasurePanels();
        // A column has one gutter, so that its axes line up.
        float[] gutters =
            [.. rows[0].Select((_, column) => rows.Max(row => row.ElementAtOrDefault(column)?.Gutter ?? 0))];
        float width = (Inner - gutters.Sum()) / gutters.Length - Spacing;
        foreach (var row in rows)
        {
            top += row.Max(panel => panel.Title(width).Height) + Spacing;
            float left = Edge, bottom = top;
            foreach (var (panel, gutter) in row.Zip(gutters))
            {
                var area = SKRect.Create(left + gutter, top, width, panel.Height);
                bottom = Math.Max(bottom, panel.Draw(canvas, Lettering, area, gutter));
                hasMovedMarkers |= panel.HasMovedMarkers;
                left = area.Right + Spacing;
            }

            top = bottom + Edge;
        }

        return top;
    }

    private PanelDrawing[][] MeasurePanels()
    {
        var panels = Figure.Panels;
        bool areMany = panels.Count >= 4 && panels.All(panel => panel.Y.Rows is null);
        int columns = panels.Count > 1 && Width >= (areMany ? WideEnoughForMany : WideEnoughForTwo) ? 2 : 1;
        float height = (panels.Count, columns) switch
        {
            (1, _) => Math.Max(0.44f * Width, Math.Min(0.56f * Width, 230)),
            (_, 1) => 0.42f * Width,
            ( <= 2, _) => 0.335f * Width,
            _ => Math.Max(0.26f * Width, 120),
        };
        float widestRowLabel = (columns == 1 ? 0.38f : 0.33f) * Width;
        return [.. panels.Chunk(columns).Select(Measure)];

        PanelDrawing[] Measure(Panel[] row) =>
        [
            .. row.Select((panel, index) =>
                new PanelDrawing(panel, index == 0 ? null : row[0], panels, height, widestRowLabel)),
        ];
    }
}
