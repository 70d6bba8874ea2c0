namespace FairBandits.Sequels;

public enum LinePart
{
    Intercept,
    Slope,
}

/// <summary>A number from a paper, and how to compute ours from <c>runs.csv</c>.</summary>
public sealed record PublishedFigure
{
    [Parameter("What the figure is, in a few words.")]
    public required string Name { get; init; }

    [Parameter("The published value.")]
    public required double Published { get; init; }

    [Parameter("How far the published value may be off, by its rounding or its own noise.", Min = 0)]
    public double Within { get; init; }

    [Parameter("The algorithm's label or type, if there are several.")]
    public string? Algorithm { get; init; }

    [Parameter("The environment's label or type, if there are several.")]
    public string? Environment { get; init; }

    [Parameter("Columns of runs.csv, whose means are added up.")]
    public required IReadOnlyList<string> Of { get; init; }

    [Parameter("Columns by whose added means that is divided.")]
    public IReadOnlyList<string> Over { get; init; } = [];

    [Parameter("A swept parameter. The figure is then a part of the least-squares line against it.")]
    public string? Against { get; init; }

    [Parameter("Which part of that line.")]
    public LinePart Part { get; init; } = LinePart.Slope;
}
