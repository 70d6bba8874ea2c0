namespace FairBandits.Figures;

public sealed record Axis(string Label)
{
    /// <summary>Points that are not positive are left out of a logarithmic axis.</summary>
    public bool IsLog { get; init; }

    /// <summary>Gives zero a place on a logarithmic axis, beyond a break, if some point needs it.</summary>
    public bool KeepsZero { get; init; }

    /// <summary>
    /// Whether a vertical axis has the same limits in all of a figure's panels that give it this label.
    /// </summary>
    public bool IsShared { get; init; }

    public bool IsPercent { get; init; }

    /// <summary>Whether only whole numbers get ticks.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Values that the axis covers even if no point does.</summary>
    public IReadOnlyList<double> Covers { get; init; } = [];

    /// <summary>Limits that hold whatever the points are.</summary>
    public Interval? Window { get; init; }

    /// <summary>Where to put the ticks, in place of round numbers.</summary>
    public IReadOnlyList<double>? Ticks { get; init; }

    /// <summary>Makes a vertical axis a list of named rows; a point's Y is then its row, from 0 at the top.</summary>
    public IReadOnlyList<string>? Rows { get; init; }

    public static Axis FromZero(string label) => new(label) { Covers = [0] };

    public static Axis Log(string label) => new(label) { IsLog = true };

    public static Axis Share(string label) => new(label) { IsPercent = true, Covers = [0, 1] };

    public static Axis OfRows(IEnumerable<string> rows) => new("") { Rows = [.. rows] };

    internal bool CanShow(double value) => double.IsFinite(value) && (!IsLog || value > 0 || (KeepsZero && value == 0));
}
