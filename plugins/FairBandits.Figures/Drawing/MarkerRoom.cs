using SkiaSharp;

namespace FairBandits.Figures.Drawing;

/// <summary>
/// Finds each marker of a panel a spot where no other series hides it. Spots are from the lower left corner.
/// </summary>
internal sealed class MarkerRoom
{
    /// <summary>A series with more points than this is not set apart.</summary>
    public const int MostDots = 30;

    // Markers nearer than this hide much of each other.
    private const float TooNear = 5.5f;

    private const float Step = 9.5f, Radius = 4.5f, LargestOverhang = 0.2f;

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
    private readonly SKRect inside;
    private readonly float leftmost, rightmost;

    public MarkerRoom(IReadOnlyList<Series> series, Scale x, Scale y, SKSize panel)
    {
        inside = SKRect.Inflate(SKRect.Create(panel), -Radius, -Radius);
        float[] across = [.. Dots(series, x, y, panel).Select(dot => dot.Spot.X).DefaultIfEmpty()];
        (leftmost, rightmost) = (across.Min(), across.Max());
    }

    /// <summary>The room to add at either end of the horizontal axis for the markers that pile up there.</summary>
    public static (float Left, float Right) Overhang(IReadOnlyList<Series> series, Scale x, Scale y, SKSize panel)
    {
        var dots = Dots(series, x, y, panel);
        if (dots.Count == 0)
            return (0, 0);
        float left = dots.Min(dot => dot.Spot.X), right = dots.Max(dot => dot.Spot.X);
        return (Lacking(left, spare: left), right - left < TooNear ? 0 : Lacking(right, spare: panel.Width - right));

        float Lacking(float end, float spare)
        {
            var atEnd = dots.FindAll(dot => Math.Abs(dot.Spot.X - end) < TooNear);
            int hidden = atEnd.Max(dot => atEnd.Count(other => Hides(other, dot.Spot, dot.Series)));
            return hidden == 0 ? 0 : Math.Clamp((hidden + 1) * Step - spare, 0, LargestOverhang * panel.Width);
        }
    }

    public SKPoint Take(SKPoint wanted, int series)
    {
        var spot = taken.Exists(other => Hides(other, wanted, series))
            ? Moves.OrderBy(move => LeadsInwards(wanted, move)).Select(move => wanted + move)
                .FirstOrDefault(IsFree, wanted)
            : wanted;
        taken.Add((spot, series));
        return spot;
    }

    private static bool Hides((SKPoint Spot, int Series) other, SKPoint spot, int series) =>
        other.Series != series && SKPoint.Distance(other.Spot, spot) < TooNear;

    // Rows give each series a height of its own, and so need no room.
    private static List<(SKPoint Spot, int Series)> Dots(
        IReadOnlyList<Series> series, Scale x, Scale y, SKSize panel) =>
    [
        .. from one in series.Index()
           where !y.HasRows && one.Item is { Mark: Mark.Dots or Mark.JoinedDots, Points.Count: <= MostDots }
           from point in one.Item.Points
           where x.Shows(point.X) && y.Shows(point.Y)
           select (
               new SKPoint(
                   x.Fraction(x.Position(point.X)) * panel.Width,
                   y.Fraction(y.Position(point.Y)) * panel.Height),
               one.Index),
    ];

    private bool LeadsInwards(SKPoint wanted, SKPoint move) =>
        wanted.X - leftmost < TooNear ? move.X > 0 : rightmost - wanted.X < TooNear && move.X < 0;

    private bool IsFree(SKPoint spot) =>
        inside.Contains(spot) && taken.TrueForAll(other => SKPoint.Distance(other.Spot, spot) >= 0.9f * Step);
}
