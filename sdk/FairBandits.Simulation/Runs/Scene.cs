namespace FairBandits.Simulation;

/// <summary>One round of a run, as replay shows it.</summary>
internal abstract record Scene(long Round)
{
    /// <summary>What the run's row in its table must hold, by column, if this is the last round.</summary>
    public abstract IEnumerable<(string Column, double? Value)> Totals { get; }

    /// <summary>A sentence that says that it does.</summary>
    public abstract string Agreement { get; }

    /// <summary>Its rows in replay's CSV, each value under its heading. Every round has the same headings.</summary>
    public abstract IEnumerable<List<(string Heading, object? Value)>> Rows();

    public abstract SceneText Describe(int mostArms, int mostCoordinates);
}

/// <param name="Headings">Those that start with "&gt;" are aligned to the right.</param>
/// <param name="Rows">A row for each arm shown.</param>
/// <param name="Lines">The sentences under the table.</param>
internal sealed record SceneText(string[] Headings, (string[] Cells, Emphasis Emphasis)[] Rows, string[] Lines);

internal enum Emphasis
{
    None,
    Faint,
    Alarm,
}
