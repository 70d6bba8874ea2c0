namespace FairBandits.Simulation;

/// <summary>What the closing tables show of a cell.</summary>
/// <param name="Info">What was run.</param>
/// <param name="Entry">Its entry in the summary.</param>
/// <param name="Means">The means of its values, if it has few enough arms to show them.</param>
/// <param name="FirstFailure">What went wrong in its first failed run.</param>
internal sealed record CellOutcome(CellInfo Info, SummaryEntry Entry, RunResult? Means, string? FirstFailure)
{
    private const int MostArmsShown = 12;

    public CellSummary Summary => Entry.Results;

    /// <summary>Warnings that only the runs could give. They are among those of <see cref="Info"/> too.</summary>
    public IReadOnlyList<string> LateWarnings { get; private init; } = [];

    public static CellOutcome Of(CellStatistics statistics, string? firstFailure)
    {
        var cell = statistics.Shape.Cell;
        bool showsArms = (cell.ArmNames is not null || cell.ArmValues.Count > 0) && cell.Arms <= MostArmsShown;
        var means = showsArms && statistics.Completed > 0 ? statistics.Means : null;
        var entry = statistics.Summarise();
        List<string> late = [.. statistics.Shape.Protocol.Doubts(statistics).Select(cell.WarningOfSubject)];
        if (statistics.Last(RunResult.MovedFixedMeans).Count > 0)
        {
            late.Add($"\"{cell.Environment.Label}\": the environment declares fixed means (ConstantClass) "
                + "but changed them, so no claim is judged on it. Give it DriftingClass, or a class with contexts.");
            entry = entry with { ClaimedDelta = null, ClaimedRule = null };
            cell = cell with
            {
                ClaimedDelta = null,
                Notions = [.. cell.Notions.Select(notion => notion with { ClaimedDelta = null })],
            };
        }

        var info = late.Count == 0 ? cell : cell with { Warnings = [.. cell.Warnings.Union(late)] };
        return new CellOutcome(info, entry, means, firstFailure) { LateWarnings = late };
    }
}
