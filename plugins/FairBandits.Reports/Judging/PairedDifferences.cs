using MathNet.Numerics.Statistics;

namespace FairBandits.Reports;

/// <summary>
/// The regret, or reward, of one algorithm less that of another, over the replicates that both finished.
/// </summary>
internal sealed record PairedDifference(CellResult Worse, CellResult Better, Estimate Difference);

/// <summary>Pairs runs by replicate, in one pass over the rows. Ask for environments in their order.</summary>
internal sealed class PairedDifferences(Results results) : IDisposable
{
    /// <summary>The rows come cell by cell, so pairing holds this many values for each algorithm.</summary>
    public const int MostReplicates = 100_000;

    public const int MostForAllPairs = 5;

    private readonly IEnumerator<RunRow> rows = results.Runs.GetEnumerator();
    private RunRow? waiting;

    /// <summary>Every pair of a few algorithms, or else each against the best.</summary>
    public List<PairedDifference> Of(EnvironmentCells environment)
    {
        var goal = environment.Goal;
        CellResult[] ranked = [.. environment.Shown.OrderBy(goal.Loss)];
        if (ranked.Length < 2)
            return [];

        double[][] values = Read([.. ranked.Select(environment.IndexOf)], goal.Column);
        var differences = new List<PairedDifference>();
        for (int better = 0; better < (ranked.Length <= MostForAllPairs ? ranked.Length : 1); better++)
        {
            for (int worse = better + 1; worse < ranked.Length; worse++)
            {
                var sample = new RunningStatistics(
                    values[worse].Zip(values[better], (own, other) => own - other).Where(double.IsFinite));
                double? error = sample.Count > 1 ? Math.Sqrt(sample.Variance / sample.Count) : null;
                if (sample.Count > 0)
                    differences.Add(
                        new(ranked[worse], ranked[better], new Estimate(sample.Mean, error, (int)sample.Count)));
            }
        }

        return differences;
    }

    public void Dispose() => rows.Dispose();

    private double[][] Read(int[] cells, string name)
    {
        int replicates = Math.Min(results.Provenance.Replicates, MostReplicates), last = cells.Max();
        var values = cells.ToDictionary(cell => cell, _ => Enumerable.Repeat(double.NaN, replicates).ToArray());
        for (; (waiting ??= rows.MoveNext() ? rows.Current : null) is { } row && row.Cell <= last; waiting = null)
        {
            bool isPaired = row.Replicate >= 1 && row.Replicate <= replicates && values.ContainsKey(row.Cell);
            if (isPaired && row.Values.TryGetValue(name, out double value))
                values[row.Cell][row.Replicate - 1] = value;
        }

        return [.. cells.Select(cell => values[cell])];
    }
}
