using MathNet.Numerics.Providers.LinearAlgebra;

namespace FairBandits.Datasets.Modelling;

/// <summary>XᵀWX and XᵀWy over some rows, with their weights in W.</summary>
internal sealed class NormalEquations(FeatureCoding coding)
{
    private readonly int size = coding.Dimension;
    // The upper triangle only.
    private readonly double[] gram = new double[coding.Dimension * coding.Dimension];
    private readonly double[] moments = new double[coding.Dimension];
    private readonly (int Position, double Value)[] terms = new (int, double)[coding.Features + 1];

    public double MeanLabel => moments[0] / gram[0];

    public void Add(int row, double weight, double weightedLabel)
    {
        terms[0] = (0, 1);
        for (int feature = 0; feature < coding.Features; feature++)
            terms[feature + 1] = coding.Term(row, feature);
        for (int first = 0; first < terms.Length; first++)
        {
            var (position, value) = terms[first];
            moments[position] += value * weightedLabel;
            double weighted = weight * value;
            foreach (var other in terms.AsSpan(first))
                gram[position * size + other.Position] += weighted * other.Value;
        }
    }

    public void SetToSum(IEnumerable<NormalEquations> parts)
    {
        Clear();
        foreach (var part in parts)
        {
            for (int at = 0; at < gram.Length; at++)
                gram[at] += part.gram[at];
            for (int at = 0; at < size; at++)
                moments[at] += part.moments[at];
        }
    }

    public void Clear()
    {
        Array.Clear(gram);
        Array.Clear(moments);
    }

    /// <summary>The ridge weights. The intercept is not penalised, so fitted values average to the mean label.</summary>
    /// <param name="ridge">The penalty.</param>
    /// <param name="from">Weights to which the solution is a step, so that the penalty falls on their sum.</param>
    public double[] Solve(double ridge, double[]? from = null)
    {
        double[] matrix = new double[gram.Length], weights = [.. moments];
        for (int row = 0; row < size; row++)
        {
            for (int column = row; column < size; column++)
                matrix[row * size + column] = matrix[column * size + row] = gram[row * size + column];
            matrix[row * size + row] += row == 0 ? 0 : ridge;
            if (from is not null && row > 0)
                weights[row] -= ridge * from[row];
        }

        try
        {
            // A native provider would give different last digits on different processors.
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(matrix, size);
        }
        catch (ArgumentException)
        {
            throw new RefusalException("the fit cannot be computed, as \"ridge\" is lost in the rounding of the rows' "
                + "weights. Raise it, or divide the weights by a common factor.");
        }

        ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(matrix, size, weights, 1);
        return weights;
    }
}
