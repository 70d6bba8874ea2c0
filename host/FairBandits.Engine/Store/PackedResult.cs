namespace FairBandits.Engine.Store;

/// <summary>
/// A run's result as a journal holds it: three arrays without names, since labels are no part of what is stored.
/// Only this type and <see cref="ResultLayout"/> know their order.
/// </summary>
/// <param name="Totals">
/// The run's totals, each metric's result, each notion's totals, and a 1 if fixed means moved.
/// </param>
/// <param name="Curves">
/// Checkpoint by checkpoint: regret or abstentions, each metric, each notion, each value of each arm.
/// </param>
/// <param name="Arms">Arm by arm: its share of pulls, then of rounds passed over.</param>
internal sealed record PackedResult(double[] Totals, double[] Curves, double[] Arms)
{
    public RunFailure? Failure { get; init; }

    public double Seconds { get; init; }

    public static PackedResult Of(RunResult result)
    {
        List<double> totals = [];
        if (result.Play is { } play)
        {
            totals.AddRange(
                play.Regret,
                play.Reward,
                play.UnfairRounds ?? RunResult.Empty,
                play.FirstUnfairRound ?? RunResult.Empty);
            totals.AddRange(play.UnequalTieRounds ?? RunResult.Empty, play.UniformRounds ?? RunResult.Empty);
        }

        if (result.Learning is { } learning)
            totals.AddRange(learning.Abstentions, learning.MaxError, learning.InaccurateRounds);
        totals.AddRange(result.MetricCurves.Select(curve => curve[^1]));
        foreach (var notion in result.Notions)
            totals.AddRange(
                notion.Worst, notion.ViolatedRounds ?? RunResult.Empty, notion.FirstViolatedRound ?? RunResult.Empty);
        if (result.MovedFixedMeans)
            totals.Add(1);

        List<double> arms = [];
        foreach (var arm in result.Arms)
            arms.AddRange(arm.PullShare, arm.PassedOverShare);
        double[] curves = Interleave(
        [
            result.CostCurve,
            .. result.MetricCurves,
            .. result.Notions.Select(notion => notion.Curve),
            .. result.ArmCurves.SelectMany(ofArms => ofArms),
        ]);
        return new PackedResult([.. totals], curves, [.. arms]) { Failure = result.Failure, Seconds = result.Seconds };
    }

    private static double[] Interleave(double[][] curves)
    {
        double[] values = new double[curves.Length * curves[0].Length];
        for (int index = 0; index < values.Length; index++)
            values[index] = curves[index % curves.Length][index / curves.Length];
        return values;
    }
}
