namespace FairBandits.Tests.Support;

/// <summary>An algorithm's row of runs.csv.</summary>
internal sealed record PlayTotals(
    double Regret, double Reward, long? UnfairRounds, long? FirstUnfairRound, long? UnequalTieRounds, long? UniformRounds);

internal static class RunResults
{
    extension(RunResult result)
    {
        public PlayTotals Play => new(
            result.Last(Keys.Regret),
            result.Last(Keys.Reward),
            Whole(result.Last(Keys.UnfairRounds)),
            Whole(result.Last(Keys.FirstUnfairRound)),
            Whole(result.Last(Keys.UnequalTieRounds)),
            Whole(result.Last(Keys.UniformRounds)));

        public IEnumerable<(double PullShare, int Arm)> Arms => result[Keys.PullShare].Select((share, arm) => (share, arm));

        public double[][] MetricCurves => [result[Keys.Metric(0)]];

        public double[][][] ArmCurves => [[result[Keys.ArmValue(0)]]];
    }

    private static long? Whole(double value) => double.IsNaN(value) ? null : (long)value;
}
