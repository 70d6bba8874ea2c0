namespace FairBandits.Engine.Store;

/// <summary>The content of <c>summary.json</c>.</summary>
internal sealed record SummaryFile(int FormatVersion, IReadOnlyList<SummaryEntry> Cells);

internal sealed record SummaryEntry(
    string Environment, CellSummary Results, string? Algorithm = null, string? Learner = null, string? Audit = null,
    double? ClaimedDelta = null, double? Epsilon = null, double? Bound = null, string? Caveat = null);
