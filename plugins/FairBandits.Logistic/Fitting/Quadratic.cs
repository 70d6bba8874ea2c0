using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairBandits.Logistic.Fitting;

/// <summary>The function c + g·θ + ½θᵀHθ. Only the lower triangle of H is kept.</summary>
internal sealed class Quadratic(int dimension)
{
    private const int Lanes = 4;

    // Vectors in one padded row.
    private readonly int width = Padded(dimension) / Lanes;
    private readonly double[] gradient = new double[Padded(dimension)];
    private readonly double[] matrix = new double[Padded(dimension) * Padded(dimension)];

    public double Constant { get; set; }

    public ReadOnlySpan<double> Gradient => gradient;

    public double this[int row, int column] => matrix[row * width * Lanes + column];

    /// <summary>The length of a vector once zeros have filled it up to whole machine vectors.</summary>
    public static int Padded(int length) => (length + Lanes - 1) / Lanes * Lanes;

    public void CopyFrom(Quadratic other)
    {
        Constant = other.Constant;
        other.gradient.CopyTo(gradient, 0);
        other.matrix.CopyTo(matrix, 0);
    }

    /// <summary>Adds slope·(x·θ), for a padded context x.</summary>
    public void AddLinear(ReadOnlySpan<double> context, double slope)
    {
        var source = MemoryMarshal.Cast<double, Vector256<double>>(context);
        var target = MemoryMarshal.Cast<double, Vector256<double>>(gradient.AsSpan());
        for (int at = 0; at < target.Length; at++)
            target[at] += source[at] * slope;
    }

    /// <summary>Adds slope·t + ½·curvature·t², where t is x·θ less a score, for a padded context x.</summary>
    public void AddParabola(ReadOnlySpan<double> context, double score, double slope, double curvature)
    {
        Constant += (curvature * score / 2 - slope) * score;
        AddLinear(context, slope - curvature * score);
        AddSquares(context, [curvature]);
    }

    /// <summary>Adds ½·curvature·(x·θ)² for each of several padded contexts x.</summary>
    public void AddSquares(ReadOnlySpan<double> contexts, ReadOnlySpan<double> curvatures)
    {
        var source = MemoryMarshal.Cast<double, Vector256<double>>(contexts);
        var target = MemoryMarshal.Cast<double, Vector256<double>>(matrix.AsSpan());
        int step = width;
        // One block of four by four at a time, so that its sums stay in registers.
        for (int down = 0; down < step; down++)
        {
            for (int across = 0; across <= down; across++)
            {
                Vector256<double> a = default, b = default, c = default, d = default;
                for (int index = 0; index < curvatures.Length; index++)
                {
                    var scaled = source[index * step + across] * curvatures[index];
                    var factors = contexts.Slice((index * step + down) * Lanes, Lanes);
                    a += scaled * factors[0];
                    b += scaled * factors[1];
                    c += scaled * factors[2];
                    d += scaled * factors[3];
                }

                int corner = down * Lanes * step + across;
                target[corner] += a;
                target[corner + step] += b;
                target[corner + 2 * step] += c;
                target[corner + 3 * step] += d;
            }
        }
    }
}
