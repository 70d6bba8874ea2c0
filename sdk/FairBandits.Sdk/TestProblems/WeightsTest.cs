namespace FairBandits.Sdk;

/// <summary>What the test problems share whose means depend on θ·x alone, with ‖x‖ ≤ 1.</summary>
internal abstract record WeightsTest : TestProblem
{
    protected WeightsTest(double[][] example)
        : base(example)
    {
    }

    protected double WeightNorm => Math.Max(1, Functions.Max(row => Math.Sqrt(VectorMath.Dot(row, row))));

    protected double DistinctContexts => Contexts.Length > 0 ? Contexts.Length : double.PositiveInfinity;

    /// <summary>
    /// It stays in the cube, and a little nearer its middle than most contexts, so that it seems known.
    /// </summary>
    protected internal override void Aim(Span<double> context, ReadOnlySpan<double> direction)
    {
        double middle = 0;
        foreach (double value in direction)
            middle += value / direction.Length;
        double deviation = Math.Sqrt(VectorMath.Dot(direction, direction) / direction.Length - middle * middle);
        for (int index = 0; index < context.Length && deviation > 0; index++)
        {
            double share = 0.5 + 0.28 * (direction[index] - middle) / deviation;
            context[index] = Math.Clamp(share, 0, 1) / Math.Sqrt(context.Length);
        }
    }
}
