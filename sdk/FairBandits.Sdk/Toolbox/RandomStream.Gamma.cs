using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairBandits.Sdk;

// Gamma and Beta draws, by Marsaglia and Tsang's method:
// a try takes a normal and a uniform, and nearly always succeeds.
public sealed partial class RandomStream
{
    // A try reads a point of the polar method, and then the uniform.
    private const int NumbersInTry = 3;
    private const int MostTries = 24;
    private const int Lanes = 4;

    /// <summary>Beta with these positive shapes.</summary>
    public double NextBeta(double alpha, double beta)
    {
        if (!(alpha > 0 && beta > 0 && double.IsFinite(alpha + beta)))
            throw new ArgumentException($"Beta shapes must be positive and finite, not {alpha} and {beta}.");
        if (alpha >= 1 && beta >= 1)
        {
            double first = NextGamma(alpha);
            return first / (first + NextGamma(beta));
        }

        // Gamma draws of a small shape underflow, so compare their logarithms.
        return 1 / (1 + Math.Exp(NextLogGamma(beta) - NextLogGamma(alpha)));
    }

    /// <summary>
    /// Draws a Gamma value for each shape, which must be finite and at least 1. For shapes α and β in turn, the first
    /// value's share of the two is what <see cref="NextBeta"/> gives, at about half the cost.
    /// </summary>
    public void FillGamma(ReadOnlySpan<double> shapes, Span<double> values)
    {
        if (shapes.Length != values.Length)
            VectorMath.RejectLengths(values.Length, shapes.Length);
        foreach (double shape in shapes)
        {
            if (!(shape >= 1 && shape <= double.MaxValue))
                RejectShape(shape);
        }

        var tries = default(Tries);
        for (int done = 0; done < shapes.Length;)
        {
            int count = ReadAhead(ref tries, Math.Min(MostTries, shapes.Length - done));
            if (count > 0)
            {
                done += UseTries(ref tries, count, shapes[done..], values[done..]);
                continue;
            }

            // This draw runs into the next block.
            values[done] = NextGamma(shapes[done]);
            done++;
        }
    }

    // 2u − 1 for the uniform u of these bits, by way of [2,4).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToSigned(ulong bits) => BitConverter.UInt64BitsToDouble((bits >> 12) | (1UL << 62)) - 3;

    private static void RejectShape(double shape) =>
        throw new ArgumentException($"Gamma shapes must be finite and at least 1, not {shape}.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAccepted(double normal, double uniform, double shifted, double cube)
    {
        double square = normal * normal;
        return uniform < 1 - 0.0331 * square * square
            || Math.Log(uniform) < square / 2 + shifted * (1 - cube + Math.Log(cube));
    }

    private double NextLogGamma(double shape) => Math.Log(NextGamma(shape + 1)) + Math.Log(1 - NextDouble()) / shape;

    private double NextGamma(double shape)
    {
        double shifted = shape - 1.0 / 3, step = 1 / Math.Sqrt(9 * shifted);
        while (true)
        {
            double normal = NextGaussian(), root = 1 + step * normal, cube = root * root * root;
            if (root > 0 && IsAccepted(normal, NextDouble(), shifted, cube))
                return shifted * cube;
        }
    }

    /// <summary>
    /// Works out the normals of the next tries in this block, without using them up. One after another, each would wait
    /// for its logarithm, root and quotient; side by side, they overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ReadAhead(ref Tries tries, int wanted)
    {
        int count = 0;
        for (int at = position; count < wanted && at <= BlockLength - NumbersInTry;)
        {
            double x = ToSigned(block[at]), y = ToSigned(block[at + 1]), square = x * x + y * y;
            at += 2;
            if (!(square is > 0 and < 1))
                continue;
            tries.Normals[count] = x;
            tries.Squares[count] = square;
            tries.Uniforms[count] = ToUniform(block[at]);
            tries.UniformAt[count++] = at++;
        }

        for (int index = 0; index < count; index++)
            tries.Logs[index] = Math.Log(tries.Squares[index]);

        var normals = MemoryMarshal.Cast<double, Vector256<double>>((Span<double>)tries.Normals);
        var squares = MemoryMarshal.Cast<double, Vector256<double>>((Span<double>)tries.Squares);
        var logs = MemoryMarshal.Cast<double, Vector256<double>>((Span<double>)tries.Logs);
        for (int index = 0; index * Lanes < count; index++)
            normals[index] *= Vector256.Sqrt(-2 * logs[index] / squares[index]);
        return count;
    }

    /// <summary>Returns the number of values drawn.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int UseTries(ref Tries tries, int count, ReadOnlySpan<double> shapes, Span<double> values)
    {
        int done = 0;
        for (int index = 0; index < count; index++)
        {
            for (int passed = Lanes; passed == Lanes && index + Lanes <= count; index += passed, done += passed)
                passed = Squeeze(ref tries, index, shapes[done..], values[done..]);
            if (index == count)
                break;

            double shifted = shapes[done] - 1.0 / 3, step = 1 / Math.Sqrt(9 * shifted);
            double normal = tries.Normals[index], root = 1 + step * normal, cube = root * root * root;
            if (root <= 0)
            {
                // This try takes no uniform, so those after it were read from the wrong places.
                position = tries.UniformAt[index];
                return done;
            }

            if (IsAccepted(normal, tries.Uniforms[index], shifted, cube))
                values[done++] = shifted * cube;
        }

        position = tries.UniformAt[count - 1] + 1;
        return done;
    }

    /// <summary>
    /// Makes four tries at once, and returns how many in a row pass the quick half of <see cref="IsAccepted"/>. Their
    /// normals are too small for a negative root.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Squeeze(ref Tries tries, int index, ReadOnlySpan<double> shapes, Span<double> values)
    {
        Vector256<double> one = Vector256<double>.One, shifted = Vector256.Create(shapes) - one / 3;
        Vector256<double> normal = Vector256.Create<double>(tries.Normals[index..]), square = normal * normal;
        var root = one + one / Vector256.Sqrt(9 * shifted) * normal;
        (shifted * (root * root * root)).CopyTo(values);
        var uniforms = Vector256.Create<double>(tries.Uniforms[index..]);
        var passes = Vector256.LessThan(uniforms, one - 0.0331 * square * square);
        return BitOperations.TrailingZeroCount(~passes.ExtractMostSignificantBits());
    }

    private struct Tries
    {
        public Column<double> Normals;
        public Column<double> Squares;
        public Column<double> Logs;
        public Column<double> Uniforms;
        public Column<int> UniformAt;
    }

    [InlineArray(MostTries)]
    private struct Column<T>
    {
        private T first;
    }
}
