using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FairBandits.Figures.Fonts;
using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>Writes a figure as SVG whose text is outlines, each defined once, so that it needs no font.</summary>
internal sealed class SvgDocument
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg", Link = "http://www.w3.org/1999/xlink";

    private readonly XElement outlines = new(Svg + "defs");
    private readonly Dictionary<(SKTypeface, int), string> outlineIds = [];

    public static byte[] Of(FigureDrawing drawing)
    {
        var text = new SvgDocument();
        var root = new XElement(
            Svg + "svg",
            new XAttribute(XNamespace.Xmlns + "xlink", Link),
            new XAttribute("width", $"{drawing.Style.Width}in"),
            new XAttribute("height", $"{drawing.Height * drawing.InchesPerUnit:0.###}in"),
            new XAttribute("viewBox", $"0 0 {drawing.Width} {drawing.Height}"),
            new XElement(Svg + "desc", TextLine.Printable(drawing.Figure.Caption)),
            new XElement(Svg + "rect", new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("fill", "white")),
            MarksOf(drawing).Elements(),
            drawing.Lettering.Lines.Select(text.Group));
        root.Add(text.outlines);
        return Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting));
    }

    private static XElement MarksOf(FigureDrawing drawing)
    {
        using var stream = new SKDynamicMemoryWStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(drawing.Width, drawing.Height), stream))
            canvas.DrawPicture(drawing.Marks);
        using var data = stream.DetachAsData();
        // Skia numbers clips from a counter that all threads share, so one figure would get other bytes each time.
        var numbers = new Dictionary<string, int>();
        return XElement.Parse(Regex.Replace(Encoding.UTF8.GetString(data.AsSpan()), "cl_[0-9a-f]+", id =>
        {
            numbers.TryAdd(id.Value, numbers.Count);
            return $"clip{numbers[id.Value]}";
        }));
    }

    private XElement Group(PlacedLine placed) => new(
        Svg + "g",
        new XAttribute("aria-label", placed.Line.Text),
        new XAttribute("transform", $"translate({placed.Origin.X:0.##} {placed.Origin.Y:0.##}){(placed.IsUpright ? "" : " rotate(-90)")} scale({placed.Size / Glyph.Em})"),
        placed.Line.Glyphs.Select(Shape));

    // A character that this machine cannot draw is left to the viewer's fonts.
    private XElement Shape(Glyph glyph)
    {
        XAttribute?[] place = [new("x", $"{glyph.X * Glyph.Em:0}"), glyph.Y == 0 ? null : new("y", $"{glyph.Y * Glyph.Em:0}")];
        return glyph.Typeface is null
            ? new XElement(Svg + "text", place, new XAttribute("font-size", Glyph.Em), new XAttribute("font-family", "sans-serif"), char.ConvertFromUtf32(glyph.Id))
            : new XElement(Svg + "use", place, new XAttribute(Link + "href", "#" + IdOf(glyph)));
    }

    private string IdOf(Glyph glyph)
    {
        if (outlineIds.TryGetValue((glyph.Typeface!, glyph.Id), out string? known))
            return known;
        string id = outlineIds[(glyph.Typeface!, glyph.Id)] = $"g{outlineIds.Count}";
        using var outline = glyph.Outline();
        outlines.Add(new XElement(Svg + "path", new XAttribute("id", id), new XAttribute("d", outline.ToSvgPathData())));
        return id;
    }
}
