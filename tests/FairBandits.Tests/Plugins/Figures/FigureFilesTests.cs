using System.Text;
using System.Xml.Linq;
using FairBandits.Figures;
using FairBandits.Figures.Drawing;
using FairBandits.Figures.Fonts;
using SkiaSharp;

namespace FairBandits.Tests.Plugins.Figures;

public class FigureFilesTests
{
    private static readonly Figure Sample = Named("sample");

    [Fact]
    public void The_PNG_shows_the_series_in_its_colour_and_the_text_in_black()
    {
        using var bitmap = SKBitmap.Decode(FigureFiles.Draw(Sample, new()).Png);
        Assert.Equal(2100, bitmap.Width);
        Assert.Contains(SKColor.Parse(Ink.Nth(0).Colour), bitmap.Pixels);
        // The heading has the top quarter of an inch to itself.
        Assert.Contains(SKColors.Black, bitmap.Pixels[..(75 * bitmap.Width)]);
    }

    // 3.3 inches are 990 dots, and 237.6 points.
    [Fact]
    public void Every_format_has_the_width_asked_for_and_the_text_its_size()
    {
        var style = new FigureStyle(3.3, FontSize: 7) { HasHeadings = false };
        var files = FigureFiles.Draw(Sample, style);
        using var bitmap = SKBitmap.Decode(files.Png);
        Assert.Equal(990, bitmap.Width);
        Assert.Contains("pHYs", Encoding.Latin1.GetString(files.Png));
        Assert.Matches(@"/MediaBox \[0 0 237\.(6|59)", Encoding.Latin1.GetString(files.Pdf));
        Assert.Contains("width=\"3.3in\"", Encoding.UTF8.GetString(files.Svg));

        using var drawing = new FigureDrawing(Sample, style);
        Assert.Equal(
            7,
            72 * drawing.InchesPerUnit * drawing.Lettering.Lines.Single(placed => placed.Line.Text == "x").Size,
            1e-4);
        Assert.DoesNotContain(drawing.Lettering.Lines, placed => placed.Line.Text == Sample.Heading);
    }

    // A marker at 300 dpi covers about 300 pixels.
    [Fact]
    public void Twenty_markers_at_one_point_are_all_seen()
    {
        var inks = Enumerable.Range(0, 20).Select(index => Ink.Ranked(index / 19.0)).ToList();
        Panel panel = new(
            Axis.Share("x"), Axis.FromZero("y"), inks.ConvertAll(ink => new Series(null, ink, Mark.Dots, [new(0, 1)])));
        var files = FigureFiles.Draw(new Figure("crowd", "", [panel]), new FigureStyle(3.3));
        using var bitmap = SKBitmap.Decode(files.Png);
        var areas = bitmap.Pixels.CountBy(pixel => pixel).ToDictionary();
        Assert.All(inks, ink => Assert.InRange(areas.GetValueOrDefault(SKColor.Parse(ink.Colour)), 250, 400));
        Assert.Contains("set apart", Assert.Single(files.Notes));
    }

    [Fact]
    public void A_logarithmic_axis_can_keep_zero_beyond_a_break()
    {
        var scale = new Scale(Axis.Log("x") with { KeepsZero = true }, [(0, null), (1, null), (1000, null)]);
        Assert.Equal(["0", "1", "10", "100", "1000"], scale.Ticks(5).Select(tick => tick.Label));
        double[] order = [scale.Low, scale.Position(0), scale.Break.Value, scale.Position(1)];
        Assert.Equal(order.Distinct().Order(), order);
    }

    [Fact]
    public void The_PDF_is_vector_and_carries_its_font()
    {
        string pdf = Encoding.Latin1.GetString(FigureFiles.Draw(Sample, new()).Pdf);
        Assert.StartsWith("%PDF", pdf);
        Assert.Contains("/FontFile2", pdf);
        Assert.DoesNotContain("/Subtype /Image", pdf);
    }

    [Fact]
    public void The_SVG_holds_a_label_as_outlines_and_never_as_markup()
    {
        var elements = XDocument.Parse(Encoding.UTF8.GetString(FigureFiles.Draw(Sample, new()).Svg)).Descendants()
            .ToList();
        Assert.DoesNotContain(elements, element => element.Name.LocalName is "script" or "text");
        Assert.Equal("<script>".Length, elements.Single(element => element.Attribute("aria-label")?.Value == "<script>").Elements().Count());
    }

    [Fact]
    public void A_figure_has_the_same_bytes_each_time() =>
        Assert.All(
            FigureFiles.Draw(Sample, new()).All.Zip(FigureFiles.Draw(Sample, new()).All),
            pair => Assert.Equal(pair.First.Content, pair.Second.Content));

    [Fact]
    public void The_symbols_that_figures_use_need_no_system_font() =>
        Assert.All("aZ09%±−×…“”εδж√²³⁻⁰¹⁴⁵⁶⁷⁸⁹", symbol => Assert.Same(Typefaces.Embedded, Typefaces.For(symbol)));

    [Fact]
    public void Any_names_give_safe_and_distinct_files()
    {
        using var scratch = new Scratch();
        Save(scratch, "../A b", "a/B");
        Assert.Equal(["a-b-2.pdf", "a-b-2.png", "a-b-2.svg", "a-b.pdf", "a-b.png", "a-b.svg"], Files(scratch));
    }

    [Fact]
    public void Drawing_again_removes_stale_figures_but_not_the_readers_own_files()
    {
        using var scratch = new Scratch();
        Save(scratch, "old");
        scratch.Write("figures/old.svg", "edited");
        scratch.Write("figures/notes.txt", "mine");
        Save(scratch, "new");
        Assert.Equal(["new.pdf", "new.png", "new.svg", "notes.txt", "old.svg"], Files(scratch));
    }

    private static Figure Named(string name) =>
        new(name, "A caption.", [new(new Axis("x"), new Axis("y"), [new("<script>", Ink.Nth(0), Mark.Curve, [new(0, 0), new(1, 2)])])]) { Heading = "A heading" };

    private static void Save(Scratch scratch, params string[] names)
    {
        var page = new Page("title");
        Array.ForEach(names, name => page.Add(Named(name)));
        page.Save(scratch.Path);
    }

    private static IEnumerable<string> Files(Scratch scratch) =>
        Directory.GetFiles(scratch["figures"]).Select(Path.GetFileName).Where(name => !name.StartsWith('.')).Order(StringComparer.Ordinal);
}
