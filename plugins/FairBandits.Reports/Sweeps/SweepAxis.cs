namespace FairBandits.Reports;

/// <summary>
/// Lays a swept parameter's values along an axis. Values that are not numbers become rows, so that their names have
/// room.
/// </summary>
internal sealed class SweepAxis
{
    private const int MostRows = 20, MostOwnTicks = 8;

    private readonly string parameter;
    private readonly List<string> values;

    public SweepAxis(Sweep sweep)
    {
        parameter = sweep.Parameter;
        values = [.. sweep.Steps.Select(step => step.Value).Distinct()];
        if (values.TrueForAll(value => Sweep.Number(value) is not null))
            Numbers = [.. values.Select(value => Sweep.Number(value)!.Value).Order()];
    }

    /// <summary>In order; null if some value is not a number.</summary>
    public double[]? Numbers { get; }

    /// <summary>A tolerance is read against having none, so its axis starts at zero.</summary>
    public bool IsTolerance => parameter.Split('.')[^1] == "tolerance";

    public IEnumerable<string> Notes =>
        Numbers is null && values.Count > MostRows ? [$"The first {MostRows} of {values.Count:N0} values."] : [];

    // Values such as 0, 0.001, 0.01 and 0.1 would crowd at one end of a linear axis.
    private bool AreCrowded => Numbers is [>= 0, _, _, .., var largest] && Numbers[Numbers.Length / 2] < largest / 5;

    private bool IsLog => (Numbers is [> 0, ..] && !IsTolerance) || AreCrowded;

    /// <summary>The line's cells that have a finished run and a place on the axis, in order.</summary>
    public List<(double X, CellResult Cell)> Place(SweepLine line) =>
    [
        .. from step in line.Steps
           let x = Numbers is null ? values.IndexOf(step.Value, 0, Math.Min(values.Count, MostRows))
               : Sweep.Number(step.Value)!.Value
           where step.Cell.Summary.Completed > 0 && (Numbers is not null || x >= 0)
           orderby x
           select (x, step.Cell),
    ];

    /// <param name="outcome">Linear; it is made logarithmic where that reads better.</param>
    /// <param name="series">With X from <see cref="Place"/>.</param>
    public Panel PanelOf(Axis outcome, IReadOnlyList<Series> series)
    {
        if (Numbers is null)
        {
            var dots = series.Select(
                one => one with { Mark = Mark.Dots, Points = [.. one.Points.Select(point => point.Transposed())] });
            return new Panel(outcome, Axis.OfRows(values.Take(MostRows)), [.. dots]);
        }

        double[] heights = Scales.Heights(series);
        bool isLogX = IsLog && (outcome.IsPercent || heights.All(height => height >= 0));
        bool isLogY = !outcome.IsPercent && (isLogX ? Scales.SuitLog(heights) : Scales.AreSpread(heights));
        var axis = new Axis(parameter)
        {
            IsLog = isLogX,
            KeepsZero = IsTolerance || Numbers[0] == 0,
            Covers = IsTolerance ? [0] : [],
            Ticks = Numbers.Length <= MostOwnTicks && (isLogX || !IsTolerance) ? Numbers : null,
        };
        return new Panel(axis, isLogY ? Scales.Log(outcome.Label) : outcome, series);
    }
}
