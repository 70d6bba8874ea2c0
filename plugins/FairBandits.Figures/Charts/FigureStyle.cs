namespace FairBandits.Figures;

/// <summary>How a page's figures are sized and lettered.</summary>
/// <param name="Width">In inches.</param>
/// <param name="FontSize">
/// Of axis labels and legends, in points. Other text, lines and markers keep their proportion to it.
/// </param>
public sealed record FigureStyle(double Width = 7, double FontSize = 9)
{
    /// <summary>The least width, in font sizes, that has room for an axis with its labels.</summary>
    public const double FewestEms = 18;

    internal const float PointsPerInch = 72;

    public bool HasHeadings { get; init; } = true;

    /// <summary>Whether notes are drawn into a figure. Otherwise its caption has them.</summary>
    public bool HasNotes { get; init; } = true;

    /// <summary>The width in font sizes.</summary>
    public double Ems => Width * PointsPerInch / FontSize;
}
