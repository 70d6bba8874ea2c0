namespace FairBandits.Reports;

[Component("html", "One offline page, report.html, with its figures as SVG, PNG and PDF and its tables as LaTeX.")]
public sealed record HtmlReportOptions : ReportOptions
{
    private const double NarrowestForLargeFont = 5;

    [Parameter("How many environments, from the first, get figures of their own.", Min = 0, Max = 100)]
    public int Environments { get; init; } = 4;

    [Parameter("The width of a figure in inches; 3.3 suits one column of two.", Min = 2, Max = 16)]
    public double Width { get; init; } = 7;

    [Parameter("The size of axis labels and legends in points. By default 9, or 8 below a width of 5.",
        Min = 5, Max = 36)]
    public double? FontSize { get; init; }

    [Parameter("Whether a figure has its environment's label above it.")]
    public bool Titles { get; init; } = true;

    [Parameter("Whether notes are drawn under a figure. Otherwise they are in its caption on the page.")]
    public bool Notes { get; init; } = true;

    [Parameter("The scale of horizontal axes, other than those of shares.")]
    public AxisScale XScale { get; init; }

    [Parameter("The scale of vertical axes, other than those of shares.")]
    public AxisScale YScale { get; init; }

    [Parameter("The panels of the regret figure. Setting a scale also leaves one.")]
    public RegretPanels Regret { get; init; }

    [Parameter("Colours, markers and dashes for algorithms and learners, by label.")]
    public IReadOnlyList<SubjectStyle> Styles { get; init; } = [];

    public override string Write(Results results) => new HtmlReport(results, this).Compose().Save(results.Directory);

    internal FigureStyle FigureStyle()
    {
        double points = FontSize ?? (Width < NarrowestForLargeFont ? 8 : 9);
        var style = new FigureStyle(Width, points) { HasHeadings = Titles, HasNotes = Notes };
        if (style.Ems >= Figures.FigureStyle.FewestEms)
            return style;
        double largest = Math.Floor(style.FontSize * style.Ems / Figures.FigureStyle.FewestEms);
        throw new RefusalException(
            $"Text of {points} points leaves no room in a figure {Width} inches wide. "
            + $"Use a \"fontSize\" of at most {largest}, or a greater \"width\".");
    }
}

public enum AxisScale
{
    Auto,
    Linear,
    Log,
}

public enum RegretPanels
{
    Both,
    Linear,
    Log,
}
