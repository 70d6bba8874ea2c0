using FairBandits.Figures;
using FairBandits.Figures.Drawing;
using SkiaSharp;

namespace FairBandits.Tests.Plugins.Figures;

internal static class Layout
{
    /// <summary>Asserts that all text lies inside the figure, and that no two lines of it overlap.</summary>
    public static void AssertLegible(Figure figure, FigureStyle style = null)
    {
        using var drawing = new FigureDrawing(figure, style ?? new());
        var lines = drawing.Lettering.Lines;
        Assert.NotEmpty(lines);
        foreach (var (index, placed) in lines.Index())
        {
            Assert.True(
                SKRect.Create(drawing.Width, drawing.Height).Contains(placed.Box),
                $"{figure.Name}: \"{placed.Line.Text}\" is clipped.");
            // Lines of one block touch.
            var inside = SKRect.Inflate(placed.Box, -0.1f, -0.1f);
            foreach (var other in lines.Take(index))
                Assert.False(inside.IntersectsWith(other.Box), $"{figure.Name}: \"{placed.Line.Text}\" overlaps \"{other.Line.Text}\".");
        }
    }
}
