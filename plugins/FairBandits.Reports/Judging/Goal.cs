namespace FairBandits.Reports;

/// <summary>The column by which the algorithms, or learners, on an environment are ranked.</summary>
internal sealed record Goal(string Column, bool IsGain)
{
    public const string WhyReward =
        "This world reacts to play, so algorithms are ranked by reward. Regret is only each round's shortfall, "
        + "and an algorithm that harms the world can have both the least regret and the least reward.";

    public static Goal Regret { get; } = new(Measures.Regret, IsGain: false);

    public static Goal Reward { get; } = new(Measures.Reward, IsGain: true);

    public string Best => $"{(IsGain ? "highest" : "lowest")} mean {Column}";

    public static Goal Of(CellInfo info) => Chapter.Of(info).GoalOf(info);

    /// <summary>Its value in a cell with a finished run.</summary>
    public Estimate In(CellResult cell) => cell.Summary.Means[Column];

    /// <summary>Lower is better.</summary>
    public double Loss(CellResult cell) => IsGain ? -In(cell).Mean : In(cell).Mean;

    /// <summary>The axis for its final values in these cells.</summary>
    public Axis AxisFor(IEnumerable<CellResult> cells) =>
        IsGain ? new Axis($"total {Column}") : Scales.For($"final {Column}", cells.Select(cell => In(cell).Mean));
}
