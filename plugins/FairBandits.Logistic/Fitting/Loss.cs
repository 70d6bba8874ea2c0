namespace FairBandits.Logistic.Fitting;

/// <summary>
/// A convex function of θ: the sum over a table's contexts x of a weight times ψ(x·θ), plus a quadratic.
/// </summary>
internal sealed class Loss(ContextTable table, int dimension)
{
    // As many contexts as stay in the fastest cache.
    private const int Batch = 128;

    private readonly Quadratic rest = new(dimension);
    private double[] weights = [];

    /// <summary>Adds weight·ψ(z) − slope·z + constant, where z is the score of a row.</summary>
    public void Add(int row, double weight, double slope, double constant)
    {
        if (row >= weights.Length)
            Array.Resize(ref weights, table.Capacity);
        weights[row] += weight;
        rest.AddLinear(table.Padded(row, 1), -slope);
        rest.Constant += constant;
    }

    /// <summary>Writes its Taylor polynomial at a point, but for the constant.</summary>
    public void Approximate(ReadOnlySpan<double> point, Quadratic result) => Expand(point, result, below: false);

    /// <summary>
    /// Writes a quadratic that touches it at a point, and is nowhere above it while every row's score is in its range.
    /// </summary>
    public void BoundBelow(ReadOnlySpan<double> point, Quadratic result) => Expand(point, result, below: true);

    /// <summary>Becomes a quadratic, so that the table can be cleared.</summary>
    public void Become(Quadratic quadratic)
    {
        rest.CopyFrom(quadratic);
        Array.Clear(weights);
    }

    private void Expand(ReadOnlySpan<double> point, Quadratic result, bool below)
    {
        result.CopyFrom(rest);
        var rows = table.Rows;
        Span<double> scores = stackalloc double[Batch];
        Span<double> curvatures = stackalloc double[Batch];
        Span<Sigmoid> sigmoids = stackalloc Sigmoid[Batch];
        for (int first = 0; first < rows.Length; first += Batch)
        {
            // Short loops let the processor overlap the rows' exponentials.
            int count = Math.Min(Batch, rows.Length - first);
            for (int index = 0; index < count; index++)
                scores[index] = VectorMath.Dot(table[first + index], point);
            for (int index = 0; index < count; index++)
                sigmoids[index] = new Sigmoid(scores[index]);
            for (int index = 0; index < count; index++)
            {
                curvatures[index] = weights[first + index] * (below
                    ? sigmoids[index].LeastCurvature(rows[first + index].Reach(scores[index]))
                    : sigmoids[index].Slope);
            }

            double constant = 0;
            for (int index = 0; index < count; index++)
            {
                double weight = weights[first + index], score = scores[index];
                double slope = weight * sigmoids[index].Value, bend = curvatures[index] * score;
                result.AddLinear(table.Padded(first + index, 1), slope - bend);
                if (below)
                    constant += weight * sigmoids[index].Integral + (bend / 2 - slope) * score;
            }

            result.Constant += constant;
            result.AddSquares(table.Padded(first, count), curvatures[..count]);
        }
    }
}
