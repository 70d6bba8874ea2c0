namespace FairBandits.Simulation;

/// <summary>The content of <c>summary.json</c>.</summary>
internal sealed record SummaryFile(int FormatVersion, IReadOnlyList<SummaryEntry> Cells)
{
    /// <summary>Keys have only been added since the first version.</summary>
    public const int CurrentVersion = 1;
}

internal sealed record SummaryEntry(
    string Environment, CellSummary Results, string? Algorithm = null, string? Learner = null, string? Audit = null,
    double? ClaimedDelta = null, double? Epsilon = null, double? Bound = null, string? Caveat = null,
    SummaryClaim? ClaimedRule = null);

/// <summary>A claim to a rule other than the paper's, by the rule's label.</summary>
internal sealed record SummaryClaim(string Notion, double Delta);
