namespace FairBandits.Figures.Drawing;

/// <summary>An axis fitted to its values. Positions are logarithms on a logarithmic axis.</summary>
internal sealed class Scale
{
    // Leaves room for the markers at either end.
    private const double Margin = 0.04;

    // Keeps the difference of any two positions finite.
    private const double Largest = 1e300;

    // The distance from a logarithmic axis to its zero, as a share of its length.
    private const double GapToZero = 0.13;

    private readonly Axis axis;
    private readonly double? zero;

    // The part that has ticks.
    private readonly double first, last;

    public Scale(Axis axis, IEnumerable<(double Value, Interval? Range)> points)
    {
        this.axis = axis;
        double[] values =
            [.. points.Where(point => Shows(point.Value)).SelectMany(Extremes).Concat(axis.Covers).Where(Shows)];
        (Low, High) = axis switch
        {
            { Rows: { } rows } => (0.5 - rows.Count, 0.5),
            { Window: var (lower, upper) } => (Position(lower), Position(upper)),
            _ => Enclose([.. values.Where(value => value > 0 || !axis.IsLog).Select(Position)]),
        };
        (first, last) = (Low, High);
        if (axis.IsLog && values.Contains(0))
        {
            zero = Low - GapToZero * (High - Low);
            Break = (Low + zero) / 2;
            Low = zero.Value - Margin * (High - Low);
        }
    }

    public double Low { get; private set; }

    public double High { get; private set; }

    /// <summary>Where a logarithmic axis is broken to reach zero.</summary>
    public double? Break { get; }

    public bool HasRows => axis.Rows is not null;

    public bool Shows(double value) => axis.CanShow(value);

    public double Position(double value) => axis switch
    {
        { Rows: not null } => -value,
        { IsLog: true } => value > 0 ? Math.Log10(value) : zero ?? Low,
        _ => Math.Clamp(value, -Largest, Largest),
    };

    /// <summary>The position of an interval's end, which may lie outside the panel or below zero.</summary>
    public double Clamped(double value) => Math.Clamp(Position(value), zero ?? Low, High);

    public float Fraction(double position) => (float)((position - Low) / (High - Low));

    /// <summary>The same with blank ends, each given as a share of the whole length.</summary>
    public Scale Widened(double before, double after)
    {
        double length = (High - Low) / (1 - before - after);
        var wider = (Scale)MemberwiseClone();
        wider.Low -= before * length;
        wider.High += after * length;
        return wider;
    }

    /// <summary>About this many ticks at most.</summary>
    public List<(double Position, string Label)> Ticks(int most)
    {
        if (axis.Rows is { } rows)
            return [.. rows.Select((row, index) => (Position(index), row))];

        var values = axis.Ticks ?? (axis.IsLog ? Logarithmic(most) : Even(first, last, most));
        double[] shown = [.. values.Where(IsWithin)];
        bool isPowers = axis.IsLog && shown.All(value => IsPowerOfTen(value)) && shown.Any(value => value is >= 1e4 or <= 1e-3);
        List<(double, string)> ticks = [.. shown.Select(value => (Position(value), Label(value)))];
        return zero is { } position ? [(position, "0"), .. ticks] : ticks;

        string Label(double value) =>
            axis.IsPercent ? $"{100 * value:G6}%" : isPowers ? Power(value) : Compact(value, shown.Max(Math.Abs));
    }

    private bool IsWithin(double value) =>
        (value > 0 || !axis.IsLog) && Position(value) >= first && Position(value) <= last;

    private IEnumerable<double> Logarithmic(int most) =>
        last - first < 1 ? Even(Math.Pow(10, first), Math.Pow(10, last), most) : Decades(most);

    // An interval that reaches almost to zero would stretch a logarithmic axis over many empty decades.
    private double[] Extremes((double Value, Interval? Range) point) => point.Range is var (lower, upper)
        ? [point.Value, axis.IsLog ? Math.Max(lower, point.Value / 3) : lower, upper]
        : [point.Value];

    private (double, double) Enclose(double[] positions)
    {
        var (low, high) = positions.Length == 0 ? (0, 0) : (positions.Min(), positions.Max());
        if (high - low <= 1e-9 * Math.Abs(high))
            (low, high) = axis.IsLog ? (low - 0.5, high + 0.5) : low == 0 ? (0, 1) : (low - Math.Abs(low) / 2, high + Math.Abs(high) / 2);
        return (low - Margin * (high - low), high + Margin * (high - low));
    }

    private IEnumerable<double> Even(double low, double high, int most)
    {
        double least = Math.Max((high - low) / most, axis.IsWhole ? 1 : 1 / Largest), decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        for (double multiple = Math.Ceiling(low / step); multiple * step <= high; multiple++)
            yield return multiple == 0 ? 0 : multiple * step;
    }

    private IEnumerable<double> Decades(int most)
    {
        int stride = (int)Math.Ceiling((last - first) / most);
        double[] multiples = 3 * (last - first) <= most || last - first < 2 ? [1, 2, 5] : [1];
        for (int power = (int)Math.Floor(first / stride) * stride; power <= last; power += stride)
        {
            foreach (double multiple in multiples)
                yield return multiple * Math.Pow(10, power);
        }
    }

    private static bool IsPowerOfTen(double value) => Math.Abs(Math.Log10(value) - Math.Round(Math.Log10(value))) < 1e-9;

    private static string Power(double value) =>
        "10" + string.Concat($"{(int)Math.Round(Math.Log10(value))}".Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    private static string Compact(double value, double largest) => (Math.Abs(value) switch
    {
        0 => "0",
        >= 1e12 or < 1e-4 => $"{value:0.##########e0}",
        >= 1e9 => $"{value / 1e9:G11}G",
        >= 1e6 => $"{value / 1e6:G11}M",
        >= 1e3 when largest >= 1e4 => $"{value / 1e3:G11}k",
        _ => $"{value:G11}",
    }).Replace('-', '−');
}
