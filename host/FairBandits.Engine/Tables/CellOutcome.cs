namespace FairBandits.Engine.Tables;

/// <summary>What the closing tables show of a cell.</summary>
/// <param name="Info">What was run.</param>
/// <param name="Summary">Its means and shares.</param>
/// <param name="NamedArms">Its arms, if they are few and have names or values.</param>
/// <param name="FirstFailure">What went wrong in its first failed run.</param>
internal sealed record CellOutcome(CellInfo Info, CellSummary Summary, IReadOnlyList<ArmResult> NamedArms, string? FirstFailure)
{
    public const int MostNamedArms = 12;

    /// <summary>A warning that only the runs could give. It is among those of <see cref="Info"/> too.</summary>
    public string? LateWarning { get; private init; }

    public static CellOutcome Of(CellInfo cell, CellStatistics statistics, string? firstFailure)
    {
        bool showsArms = (cell.ArmNames is not null || cell.ArmValues.Count > 0) && cell.Arms <= MostNamedArms;
        var outcome = new CellOutcome(
            cell, statistics.Summarise(), showsArms ? [.. statistics.Arms()] : [], firstFailure);
        if (!statistics.MovedFixedMeans)
            return outcome;

        string warning = $"\"{cell.Environment.Label}\": the environment declares fixed means (ConstantClass) "
            + "but changed them, so no claim is judged on it. Give it DriftingClass, or a class with contexts.";
        var unclaimed = cell with
        {
            ClaimedDelta = null,
            Notions = [.. cell.Notions.Select(notion => notion with { ClaimedDelta = null })],
            Warnings = [.. cell.Warnings.Except([warning]), warning],
        };
        return outcome with { Info = unclaimed, LateWarning = warning };
    }
}
