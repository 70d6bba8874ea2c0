using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Store;

/// <summary>Gives the numbers of a cell's <see cref="PackedResult"/> their names back.</summary>
internal sealed class ResultLayout(CellInfo cell, RunManifest manifest)
{
    private const int PlayTotals = 6, LearnerTotals = 3, NotionTotals = 3, ArmTotals = 2;

    private readonly int checkpoints = Checkpoints.For(cell.Rounds, manifest.CheckpointsPerDecade).Length;
    private readonly int metrics = cell.IsLearner ? 0 : manifest.Metrics.Count;
    private readonly int arms = cell.IsLearner ? 0 : cell.Arms;

    private int Curves => 1 + metrics + cell.Notions.Count + cell.ArmValues.Count * arms;

    private int Totals => (cell.IsLearner ? LearnerTotals : PlayTotals) + metrics + cell.Notions.Count * NotionTotals;

    public bool Fits(PackedResult packed) =>
        packed.Totals.Length - Totals is 0 or 1
        && packed.Curves.Length == (long)checkpoints * Curves
        && packed.Arms.Length == arms * ArmTotals;

    public RunResult Unpack(PackedResult packed)
    {
        var result = new RunResult { Failure = packed.Failure, Seconds = packed.Seconds };
        if (packed.Failure is not null)
            return result;
        var totals = new Queue<double>(packed.Totals);
        var curves = new Queue<double[]>(Enumerable.Range(0, Curves).Select(curve => Curve(packed, curve)));
        return result with
        {
            Play = cell.IsLearner
                ? null
                : new PlayTotals(Next(), Next(), NextRound(), NextRound(), NextRound(), NextRound()),
            Learning = cell.IsLearner ? new LearnerTotals((long)Next(), Next(), (long)Next()) : null,
            CostCurve = curves.Dequeue(),
            MetricCurves = Several(metrics, () =>
            {
                Next();
                return curves.Dequeue();
            }),
            Notions = Several(
                cell.Notions.Count, () => new NotionOutcome(curves.Dequeue(), Next(), NextRound(), NextRound())),
            ArmCurves = Several(cell.ArmValues.Count, () => Several(arms, curves.Dequeue)),
            MovedFixedMeans = totals.Count > 0,
            Arms =
            [
                .. packed.Arms.Chunk(ArmTotals)
                    .Select(pair => new ArmOutcome(PullShare: pair[0], PassedOverShare: pair[1])),
            ],
        };

        double Next() => totals.Dequeue();
        long? NextRound() => Next() is var round && double.IsNaN(round) ? null : (long)round;
    }

    private static T[] Several<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private double[] Curve(PackedResult packed, int number)
    {
        double[] curve = new double[checkpoints];
        for (int checkpoint = 0; checkpoint < checkpoints; checkpoint++)
            curve[checkpoint] = packed.Curves[checkpoint * Curves + number];
        return curve;
    }
}
