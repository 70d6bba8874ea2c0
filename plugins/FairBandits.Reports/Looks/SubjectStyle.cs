namespace FairBandits.Reports;

/// <summary>How one algorithm or learner is drawn. What is left out is chosen to differ from the others.</summary>
public sealed record SubjectStyle
{
    [Parameter("Its label. For a swept entry, the part before the brackets stands for all.")]
    public required string Label { get; init; }

    [Parameter("As #rrggbb, or a name such as blue.")]
    public string? Colour
    {
        get;
        init => field = value is null || Palette.Find(value) is not null ? value
            : throw new ArgumentException($"write it as #rrggbb, or name one of {string.Join(", ", Palette.Names)}.");
    }

    [Parameter("The shape of its markers.")]
    public MarkerKind? Marker { get; init; }

    [Parameter("The pattern of its lines.")]
    public DashKind? Dashes { get; init; }
}

/// <summary>In the order of <see cref="Ink.Marker"/>.</summary>
public enum MarkerKind
{
    Circle,
    Square,
    Triangle,
    Diamond,
    TriangleDown,
    OpenCircle,
    OpenSquare,
    OpenTriangle,
    OpenDiamond,
}

/// <summary>In the order of <see cref="Ink.Dashes"/>.</summary>
public enum DashKind
{
    Solid,
    Dashed,
    DashDot,
    ShortDashed,
}
