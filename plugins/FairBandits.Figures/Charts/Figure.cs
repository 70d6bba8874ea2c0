namespace FairBandits.Figures;

/// <summary>What a figure shows, apart from how it is drawn.</summary>
/// <param name="Name">Any text, from which its files are named.</param>
/// <param name="Caption">Shown under it on the page.</param>
/// <param name="Panels">Laid out two to a row where there is room, over one legend.</param>
public sealed record Figure(string Name, string Caption, IReadOnlyList<Panel> Panels)
{
    public string? Heading { get; init; }

    /// <summary>Drawn into the figure, so that they go wherever its file does.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal IEnumerable<Series> Legend => Panels.SelectMany(panel => panel.Series).Where(series => series.Label is not null).DistinctBy(series => (series.Label, series.Ink));
}

public sealed record Panel(Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    public string? Title { get; init; }
}
