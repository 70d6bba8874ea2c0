using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairBandits.Logistic.Fitting;

/// <summary>A quadratic plus λ‖θ‖²/2, with its square completed: a least value plus ½(θ − θ̂)ᵀH(θ − θ̂).</summary>
internal sealed class Bowl(int dimension)
{
    // Three independent sums hide the latency of addition.
    private const int Lanes = 4, Panel = 3 * Lanes;
    // The share of H's trace that is added to λ, so that H can be factored whatever the data.
    private const double Conditioning = 1e-13;

    private readonly int stride = ProjectionLength(dimension);
    // L, where H = LLᵀ.
    private readonly double[] factor = new double[dimension * dimension];
    // Row i is column i of L⁻¹, and ends with θ̂ᵢ: one pass gives a context's score and variance.
    private readonly double[] projector = new double[dimension * ProjectionLength(dimension)];
    private readonly double[] centre = new double[dimension];
    private readonly double[] scratch = new double[ProjectionLength(dimension)];

    public ReadOnlySpan<double> Centre => centre;

    public double Least { get; private set; }

    /// <summary>The λ that was used, a little more than was asked for.</summary>
    public double Penalty { get; private set; }

    public static int ProjectionLength(int dimension) => (dimension / Panel + 1) * Panel;

    public void Complete(Quadratic quadratic, double penalty)
    {
        Penalty = penalty;
        for (int index = 0; index < dimension; index++)
            Penalty += Conditioning * quadratic[index, index];
        Factor(quadratic);
        Invert();

        // With y = L⁻¹g, the least value is c − ‖y‖²/2, at θ̂ = −L⁻ᵀy.
        Least = quadratic.Constant - Project(quadratic.Gradient[..dimension], scratch).Variance / 2;
        for (int index = 0; index < dimension; index++)
        {
            centre[index] = -VectorMath.Dot(projector.AsSpan(index * stride, dimension), scratch.AsSpan(0, dimension));
            projector[(index + 1) * stride - 1] = centre[index];
        }
    }

    /// <summary>θ̂·x and xᵀH⁻¹x.</summary>
    public (double Score, double Variance) At(ReadOnlySpan<double> context) => Project(context, scratch);

    /// <summary>The same, leaving L⁻¹x at the start of <paramref name="projection"/>.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public (double Score, double Variance) Project(ReadOnlySpan<double> context, Span<double> projection)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(context.Length, dimension);
        ref double target = ref MemoryMarshal.GetReference(projection[..stride]);
        nuint width = (nuint)stride;
        Vector256<double> squares = default;
        double score = 0;
        for (nuint column = 0; column < width; column += Panel)
        {
            Vector256<double> a = default, b = default, c = default;
            ref double cells = ref MemoryMarshal.GetArrayDataReference(projector);
            nuint at = column;
            foreach (double coordinate in context)
            {
                var x = Vector256.Create(coordinate);
                a += x * Vector256.LoadUnsafe(ref cells, at);
                b += x * Vector256.LoadUnsafe(ref cells, at + Lanes);
                c += x * Vector256.LoadUnsafe(ref cells, at + 2 * Lanes);
                at += width;
            }

            if (column + Panel == width)
            {
                score = c.GetElement(Lanes - 1);
                c &= Vector256.Create(-1, -1, -1, 0).AsDouble();
            }

            a.StoreUnsafe(ref target, column);
            b.StoreUnsafe(ref target, column + Lanes);
            c.StoreUnsafe(ref target, column + 2 * Lanes);
            squares += a * a + (b * b + c * c);
        }

        var halves = squares.GetLower() + squares.GetUpper();
        return (score, halves[0] + halves[1]);
    }

    /// <summary>vᵀHv.</summary>
    public double SquaredLength(ReadOnlySpan<double> vector)
    {
        double total = 0;
        for (int column = 0; column < dimension; column++)
        {
            double sum = 0;
            for (int row = column; row < dimension; row++)
                sum += factor[row * dimension + column] * vector[row];
            total += sum * sum;
        }

        return total;
    }

    private void Factor(Quadratic quadratic)
    {
        for (int row = 0; row < dimension; row++)
        {
            var line = factor.AsSpan(row * dimension, row + 1);
            for (int column = 0; column < row; column++)
            {
                var above = factor.AsSpan(column * dimension, column + 1);
                double known = VectorMath.Dot(line[..column], above[..column]);
                line[column] = (quadratic[row, column] - known) / above[column];
            }

            // Only rounding can make this negative.
            double rest = quadratic[row, row] - VectorMath.Dot(line[..row], line[..row]);
            line[row] = Math.Sqrt(Math.Max(0, rest) + Penalty);
        }
    }

    private void Invert()
    {
        for (int column = 0; column < dimension; column++)
        {
            var solution = projector.AsSpan(column * stride, dimension);
            for (int row = column; row < dimension; row++)
            {
                var line = factor.AsSpan(row * dimension, row + 1);
                double known = VectorMath.Dot(line[column..row], solution[column..row]);
                solution[row] = ((row == column ? 1 : 0) - known) / line[row];
            }
        }
    }
}
