namespace FairBandits.Logistic.Fitting;

/// <summary>Newton's method, with room to work in that all the models of a run share.</summary>
/// <param name="dimension">The length of θ.</param>
/// <param name="tolerance">Roughly how far above its least value a loss may be left.</param>
internal sealed class Newton(int dimension, double tolerance)
{
    private const int MostSteps = 30;

    private readonly Bowl bowl = new(dimension);
    private readonly double[] step = new double[dimension];

    public Quadratic Scratch { get; } = new(dimension);

    /// <summary>Moves a point to the minimiser of a quadratic plus penalty·‖θ‖²/2.</summary>
    public void Solve(Span<double> point, Quadratic quadratic, double penalty)
    {
        bowl.Complete(quadratic, penalty);
        bowl.Centre.CopyTo(point);
    }

    /// <summary>
    /// Moves a point towards the minimiser of the loss plus penalty·‖θ‖²/2, and leaves the last step's Taylor
    /// polynomial in <see cref="Scratch"/>.
    /// </summary>
    public void Improve(Span<double> point, Loss loss, ContextTable table, double penalty)
    {
        for (int taken = 0; taken < MostSteps; taken++)
        {
            loss.Approximate(point, Scratch);
            bowl.Complete(Scratch, penalty);
            for (int index = 0; index < point.Length; index++)
                step[index] = bowl.Centre[index] - point[index];

            double move = 0;
            for (int row = 0; row < table.Count; row++)
                move = double.MaxNative(move, Math.Abs(VectorMath.Dot(table[row], step)));
            // Curvature grows at most by the factor exp(move), so a step of this length always lowers the loss.
            double length = move <= 1 ? 1 : Math.Log(1 + move) / move;
            for (int index = 0; index < point.Length; index++)
                point[index] += length * step[index];

            // A step leaves about (move/2)² of the excess that it set out to remove.
            if (move * move / 4 * bowl.SquaredLength(step) / 2 <= tolerance)
                return;
        }
    }
}
