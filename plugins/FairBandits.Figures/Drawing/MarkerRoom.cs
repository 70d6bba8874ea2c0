using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>Finds each marker of a panel a spot where no other series hides it.</summary>
internal sealed class MarkerRoom(SKSize panel)
{
    /// <summary>Markers nearer than this hide much of each other.</summary>
    public const float TooNear = 5.5f;

    private const float Step = 9.5f, Radius = 4.5f;

    // Nearest first, and sideways before up or down, since the vertical axis is the one that is read off.
    private static readonly SKPoint[] Moves =
    [
        .. from up in Enumerable.Range(-6, 13)
           from across in Enumerable.Range(-6, 13)
           where up != 0 || across != 0
           orderby across * across + 10 * up * up
           select new SKPoint(across * Step, up * Step),
    ];

    private readonly List<(SKPoint Spot, int Series)> taken = [];

    /// <param name="wanted">From the panel's lower left corner.</param>
    public SKPoint Take(SKPoint wanted, int series)
    {
        bool isHidden = taken.Exists(other => other.Series != series && SKPoint.Distance(other.Spot, wanted) < TooNear);
        var spot = isHidden ? Moves.Select(move => wanted + move).FirstOrDefault(IsFree, wanted) : wanted;
        taken.Add((spot, series));
        return spot;
    }

    private bool IsFree(SKPoint spot) => SKRect.Inflate(SKRect.Create(panel), -Radius, -Radius).Contains(spot)
        && taken.TrueForAll(other => SKPoint.Distance(other.Spot, spot) >= 0.9f * Step);
}
