namespace FairBandits.Engine.Tables;

/// <summary>What the closing tables show of a cell.</summary>
/// <param name="Info">What was run.</param>
/// <param name="Summary">Its means and shares.</param>
/// <param name="NamedArms">Its arms, if they have names and are few.</param>
/// <param name="FirstFailure">What went wrong in its first failed run.</param>
internal sealed record CellOutcome(CellInfo Info, CellSummary Summary, IReadOnlyList<ArmResult> NamedArms, string? FirstFailure)
{
    public const int MostNamedArms = 12;
}
