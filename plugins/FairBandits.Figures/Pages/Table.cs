namespace FairBandits.Figures;

/// <summary>What a table shows, apart from how it is set.</summary>
/// <param name="Name">Any text, from which its file is named.</param>
/// <param name="Headers">One that starts with "&gt;" heads a column of numbers.</param>
/// <param name="Rows">Each with a cell for each header.</param>
public sealed record Table(string Name, IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<TableCell>> Rows)
{
    /// <summary>Shown under it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal IEnumerable<string> Titles => Headers.Select(header => header.StartsWith('>') ? header[1..] : header);

    internal bool HoldsNumbers(int column) => Headers[column].StartsWith('>');
}

/// <param name="Anchor">The heading that it links to.</param>
public readonly record struct TableCell(string Text, Tone Tone = Tone.Plain, string? Anchor = null)
{
    public static implicit operator TableCell(string text) => new(text);
}
