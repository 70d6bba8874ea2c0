using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets;

/// <summary>
/// Draws from some rows with replacement, in proportion to their weights, in constant time on average.
/// </summary>
internal sealed class RowDraws
{
    private readonly int[] rows;
    // Where each row's stretch of [0,1) ends, and the first row to reach into each of as many equal stretches.
    private readonly double[]? ends;
    private readonly int[] firsts = [];

    public RowDraws(int[] rows, RowWeights weights)
    {
        this.rows = rows;
        if (!weights.AreGiven)
            return;
        double sum = 0, total = weights.Total(rows);
        ends = Array.ConvertAll(rows, row => (sum += weights[row]) / total);
        firsts = new int[rows.Length];
        for (int stretch = 0, at = 0; stretch < firsts.Length; stretch++)
        {
            while (ends[at] * firsts.Length < stretch)
                at++;
            firsts[stretch] = at;
        }
    }

    public int NextRow(RandomStream random) => rows[NextPosition(random)];

    /// <summary>A position among these rows.</summary>
    public int NextPosition(RandomStream random)
    {
        if (ends is null)
            return random.NextInt(rows.Length);
        double point = random.NextDouble();
        int at = firsts[Math.Min((int)(point * firsts.Length), firsts.Length - 1)];
        while (ends[at] <= point)
            at++;
        return at;
    }
}
