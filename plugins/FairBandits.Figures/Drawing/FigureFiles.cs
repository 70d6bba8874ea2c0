using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>A figure in its three formats.</summary>
/// <param name="Notes">The figure's own notes, and any about how it was drawn.</param>
/// <param name="LacksGlyphs">Whether some character is in no font on this machine.</param>
internal sealed record FigureFiles(byte[] Svg, byte[] Png, byte[] Pdf, IReadOnlyList<string> Notes, bool LacksGlyphs)
{
    private const float PixelsPerInch = 300;

    // Skia rounds a PDF's page to whole dots.
    private const float PdfDotsPerInch = 720;

    private const int PngHeaderLength = 33;

    // The PNG chunk that says 300 dots an inch, with its checksum.
    // Without it LaTeX and word processors assume 72 or 96.
    private static readonly byte[] Resolution = Convert.FromHexString("000000097048597300002E2300002E230178A53F76");

    public IEnumerable<(string Extension, byte[] Content)> All => [("svg", Svg), ("png", Png), ("pdf", Pdf)];

    // Skia writes to its own memory streams only: its callbacks into managed ones are global to the process, and each
    // plugin loads a SkiaSharp of its own that would claim them.
    public static FigureFiles Draw(Figure figure, FigureStyle style)
    {
        using var drawing = new FigureDrawing(figure, style);
        return new FigureFiles(
            SvgDocument.Of(drawing), ToPng(drawing), ToPdf(drawing), drawing.Notes, drawing.Lettering.LacksGlyphs);
    }

    private static byte[] ToPng(FigureDrawing drawing)
    {
        float scale = PixelsPerInch * drawing.InchesPerUnit;
        using var bitmap = new SKBitmap(
            (int)MathF.Round(drawing.Width * scale), (int)(drawing.Height * scale), isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Clear(SKColors.White);
            Paint(canvas, drawing, scale);
        }

        // Charts are mostly blank, so filters and harder compression cost much time and save little.
        using var pixels = bitmap.PeekPixels();
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 3))!;
        return [.. data.AsSpan()[..PngHeaderLength], .. Resolution, .. data.AsSpan()[PngHeaderLength..]];
    }

    private static byte[] ToPdf(FigureDrawing drawing)
    {
        float scale = FigureStyle.PointsPerInch * drawing.InchesPerUnit;
        using var stream = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(stream, PdfDotsPerInch))
        {
            Paint(document.BeginPage(drawing.Width * scale, MathF.Ceiling(drawing.Height * scale)), drawing, scale);
            document.Close();
        }

        using var data = stream.DetachAsData();
        return data.ToArray();
    }

    private static void Paint(SKCanvas canvas, FigureDrawing drawing, float scale)
    {
        canvas.Scale(scale);
        canvas.DrawPicture(drawing.Marks);
        drawing.Lettering.Draw(canvas);
    }
}
