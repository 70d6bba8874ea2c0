using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairBandits.Fair.Linear;

/// <summary>
/// A square matrix whose operations allocate nothing and add in one fixed order. Rows are padded with zeros to whole
/// panels of three vectors, since three independent sums hide the latency of addition.
/// </summary>
internal sealed class Square(int size)
{
    private const int Lanes = 4, Panel = 3 * Lanes;

    private readonly int size = size;
    private readonly int stride = Padded(size);
    private readonly double[] cells = new double[size * Padded(size)];

    public double Trace
    {
        get
        {
            double sum = 0;
            for (int index = 0; index < size; index++)
                sum += this[index, index];
            return sum;
        }
    }

    public ref double this[int row, int column] => ref cells[row * stride + column];

    public static double Bytes(int size) => sizeof(double) * (size + 2.0) * Padded(size);

    /// <summary>A vector with the padding that rows have.</summary>
    public static double[] NewRow(int size) => new double[Padded(size)];

    /// <summary>The squared lengths of xᵀA and xᵀB in one pass, where A and B are lower triangular.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static (double OfFirst, double OfSecond) SquaredImages(
        ReadOnlySpan<double> vector, Square first, Square second)
    {
        if (vector.Length != first.size || vector.Length != second.size)
            throw new ArgumentException("A context has the wrong length.", nameof(vector));

        Vector256<double> ofFirst = default, ofSecond = default;
        ref double left = ref first.Start, right = ref second.Start;
        nuint width = (nuint)first.stride;
        for (nuint column = 0; column < width; column += Panel)
        {
            Vector256<double> a = default, b = default, c = default, d = default, e = default, f = default;
            nuint at = column * width + column;
            var coordinates = vector[(int)column..];
            for (int index = 0; index < coordinates.Length; index++, at += width)
            {
                var x = Vector256.Create(coordinates[index]);
                a += x * Load(ref left, at);
                d += x * Load(ref right, at);
                if (index < Lanes)
                    continue;
                b += x * Load(ref left, at + Lanes);
                e += x * Load(ref right, at + Lanes);
                if (index < 2 * Lanes)
                    continue;
                c += x * Load(ref left, at + 2 * Lanes);
                f += x * Load(ref right, at + 2 * Lanes);
            }

            ofFirst += a * a + b * b + c * c;
            ofSecond += d * d + e * e + f * f;
        }

        return (Sum(ofFirst), Sum(ofSecond));
    }

    public void SetDiagonal(double value)
    {
        Array.Clear(cells);
        AddToDiagonal(value);
    }

    public void AddToDiagonal(double value)
    {
        for (int index = 0; index < size; index++)
            this[index, index] += value;
    }

    public void CopyFrom(Square other) => other.cells.AsSpan().CopyTo(cells);

    /// <summary>Becomes A + factor·B. Either may be this matrix.</summary>
    public void SetSum(Square first, double factor, Square second)
    {
        ref double a = ref first.Start, b = ref second.Start, target = ref Start;
        for (nuint at = 0; at < (nuint)cells.Length; at += Lanes)
            (Load(ref a, at) + factor * Load(ref b, at)).StoreUnsafe(ref target, at);
    }

    public void SetTranspose(Square other, double factor)
    {
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
                this[row, column] = factor * other[column, row];
        }
    }

    /// <summary>Becomes (A + Aᵀ)/2, which has the same quadratic form.</summary>
    public void Symmetrise()
    {
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < row; column++)
                this[row, column] = this[column, row] = (this[row, column] + this[column, row]) / 2;
        }
    }

    /// <summary>Adds xxᵀ, for an x from <see cref="NewRow"/>.</summary>
    public void AddOuterProduct(double[] padded)
    {
        ref double x = ref MemoryMarshal.GetArrayDataReference(padded);
        nuint width = (nuint)stride;
        for (nuint column = 0; column < width; column += Panel)
        {
            Vector256<double> a = Load(ref x, column);
            Vector256<double> b = Load(ref x, column + Lanes);
            Vector256<double> c = Load(ref x, column + 2 * Lanes);
            ref double target = ref Start;
            nuint at = column;
            foreach (double factor in padded.AsSpan(0, size))
            {
                (Load(ref target, at) + factor * a).StoreUnsafe(ref target, at);
                (Load(ref target, at + Lanes) + factor * b).StoreUnsafe(ref target, at + Lanes);
                (Load(ref target, at + 2 * Lanes) + factor * c).StoreUnsafe(ref target, at + 2 * Lanes);
                at += width;
            }
        }
    }

    /// <summary>Adds AᵀB.</summary>
    public void AddTransposedProduct(Square first, Square second)
    {
        for (int row = 0; row < size; row++)
            Combine(ref this[row, 0], 1, ref first[0, row], stride, ref second.Start, size, 1);
    }

    /// <summary>Adds xᵀ times this matrix to a vector from <see cref="NewRow"/>.</summary>
    public void AddRowsTo(double[] padded, double[] factors) =>
        Combine(ref padded[0], 1, ref factors[0], 1, ref Start, size, 1);

    /// <summary>Replaces a positive definite LLᵀ by its Cholesky factor Lᵀ.</summary>
    public void Factorise()
    {
        for (int row = 0; row < size; row++)
        {
            double pivot = this[row, row];
            for (int earlier = 0; earlier < row; earlier++)
                pivot -= this[earlier, row] * this[earlier, row];
            if (!(pivot > 0))
                throw new ArithmeticException(
                    "A matrix is not positive definite. Scale contexts to a norm of at most 1.");
            double scale = 1 / Math.Sqrt(pivot);
            Combine(ref this[row, 0], -1, ref this[0, row], stride, ref Start, row, -scale);
            for (int column = 0; column < row; column++)
                this[row, column] = 0;
        }
    }

    /// <summary>Multiplies by L⁻¹ from the left, given the factor Lᵀ.</summary>
    public void SolveLower(Square factor)
    {
        for (int row = 0; row < size; row++)
            Combine(ref this[row, 0], -1, ref factor[0, row], stride, ref Start, row, -1 / factor[row, row]);
    }

    /// <summary>Multiplies by the inverse of the factor Lᵀ from the left.</summary>
    public void SolveUpper(Square factor)
    {
        for (int row = size - 1; row >= 0; row--)
        {
            int next = Math.Min(row + 1, size - 1);
            Combine(
                ref this[row, 0], -1,
                ref factor[row, next], 1,
                ref this[next, 0], size - 1 - row,
                -1 / factor[row, row]);
        }
    }

    private ref double Start => ref MemoryMarshal.GetArrayDataReference(cells);

    private static int Padded(int size) => (size + Panel - 1) / Panel * Panel;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref double start, nuint at) => Vector256.LoadUnsafe(ref start, at);

    // Vector256.Sum leaves the order to the runtime.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector256<double> lanes)
    {
        var halves = lanes.GetLower() + lanes.GetUpper();
        return halves.ToScalar() + halves.GetElement(1);
    }

    /// <summary>Sets a row to scale·(own·row + Σ factorᵢ·rowsᵢ) over <paramref name="count"/> rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine(
        ref double row, double own, ref double factors, int step, ref double rows, int count, double scale)
    {
        nuint width = (nuint)stride;
        for (nuint column = 0; column < width; column += Panel)
        {
            var a = own * Load(ref row, column);
            var b = own * Load(ref row, column + Lanes);
            var c = own * Load(ref row, column + 2 * Lanes);
            nuint at = column;
            for (int index = 0; index < count; index++, at += width)
            {
                var factor = Vector256.Create(Unsafe.Add(ref factors, index * step));
                a += factor * Load(ref rows, at);
                b += factor * Load(ref rows, at + Lanes);
                c += factor * Load(ref rows, at + 2 * Lanes);
            }

            (scale * a).StoreUnsafe(ref row, column);
            (scale * b).StoreUnsafe(ref row, column + Lanes);
            (scale * c).StoreUnsafe(ref row, column + 2 * Lanes);
        }
    }
}
