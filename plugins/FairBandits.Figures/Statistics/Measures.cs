namespace FairBandits.Figures;

/// <summary>The columns and curves that every results folder has.</summary>
public static class Measures
{
    public const string Regret = "regret", UnfairShare = "unfair_share", UnfairRounds = "unfair_rounds", UniformRounds = "uniform_rounds", Abstentions = "abstentions";

    public const string Reward = "reward";

    /// <summary>Null if no run gave the column a value.</summary>
    public static Estimate? Mean(this CellResult cell, string column) => cell.Summary.Means.GetValueOrDefault(column);

    /// <summary>Empty if no run gave the curve a value.</summary>
    public static IReadOnlyList<CurvePoint> Curve(this CellResult cell, string name) => cell.Curves.GetValueOrDefault(name) ?? [];

    /// <summary>An algorithm's regret or a learner's abstentions, in a cell with a finished run.</summary>
    public static Estimate Cost(this CellResult cell) => cell.Mean(Regret) ?? cell.Summary.Means[Abstentions];
}
