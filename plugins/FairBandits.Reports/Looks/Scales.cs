namespace FairBandits.Reports;

/// <summary>
/// Chooses between linear and logarithmic axes. Left to itself it never sets an unbounded quantity on a linear axis
/// against a logarithmic one, where steady growth would look explosive.
/// </summary>
/// <param name="X">The user's choice for horizontal axes.</param>
/// <param name="Y">The same for vertical ones.</param>
internal sealed record Scales(AxisScale X = AxisScale.Auto, AxisScale Y = AxisScale.Auto)
{
    // Values spread wider than this read better on a logarithmic axis.
    private const double WidestLinearSpread = 20;

    public static Axis LinearRounds { get; } = Axis.FromZero("round") with { IsWhole = true };

    public static Axis LogRounds { get; } = Axis.Log("round") with { IsWhole = true, Covers = [1] };

    public static Axis Log(string label) => Axis.Log(label) with { KeepsZero = true };

    /// <summary>From zero, or logarithmic if the values are of very different sizes.</summary>
    public static Axis For(string label, IEnumerable<double> values) =>
        AreSpread([.. values]) ? Log(label) : Axis.FromZero(label);

    public static bool AreSpread(IReadOnlyList<double> values) =>
        SuitLog(values) && values.Max() > WidestLinearSpread * values.Where(value => value > 0).Min();

    public static bool SuitLog(IReadOnlyList<double> values) =>
        values.Any(value => value > 0) && !values.Any(value => value < 0);

    public static double[] Heights(IEnumerable<Series> series) =>
        [.. series.SelectMany(one => one.Points).Select(point => point.Y)];

    /// <summary>Both axes linear, or both logarithmic if the curves end at very different heights.</summary>
    public static Panel OverTime(string label, IReadOnlyList<Series> curves) =>
        SuitLog(Heights(curves)) && AreSpread([.. curves.Select(curve => curve.Points[^1].Y)])
            ? new Panel(LogRounds, Log(label), curves)
            : new Panel(LinearRounds, new Axis(label), curves);

    public Figure Impose(Figure figure)
    {
        Panel[] panels = [.. figure.Panels.Select(Impose)];
        bool isRefused = panels.Any(panel => panel.Y.Rows is null && (IsRefused(X, panel.X) || IsRefused(Y, panel.Y)));
        return figure with
        {
            Panels = panels,
            Notes = isRefused
                ? [.. figure.Notes, "An axis with negative values, or only zeros, stays linear."]
                : figure.Notes,
        };

        static bool IsRefused(AxisScale wish, Axis axis) => wish == AxisScale.Log && !axis.IsLog && !axis.IsPercent;
    }

    public Panel Impose(Panel panel) => panel.Y.Rows is not null ? panel : panel with
    {
        X = Impose(X, panel.X, [.. panel.Series.SelectMany(series => series.Points).Select(point => point.X)]),
        Y = Impose(Y, panel.Y, Heights(panel.Series)),
    };

    private static Axis Impose(AxisScale wish, Axis axis, double[] values) => (wish, axis) switch
    {
        (_, { IsPercent: true }) => axis,
        (AxisScale.Linear, { IsLog: true }) => axis with { IsLog = false, Covers = [0], Ticks = null },
        (AxisScale.Log, { IsLog: false }) when SuitLog(values) =>
            axis with { IsLog = true, KeepsZero = true, Covers = axis.KeepsZero ? axis.Covers : [] },
        _ => axis,
    };
}
