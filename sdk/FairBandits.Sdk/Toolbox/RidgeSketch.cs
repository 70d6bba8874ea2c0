using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Eight = System.Runtime.Intrinsics.Vector256<float>;

namespace FairBandits.Sdk;

/// <summary>
/// Brackets both ends of every arm's interval x·θ̂ ± β‖x‖ at about a tenth of the exact cost. It works in single
/// precision, on eight arms at a time, with half of a V⁻¹ that is copied only now and then. Its digits depend on the
/// processor, but its brackets always hold the exact ends.
/// </summary>
/// <remarks>
/// A squared width never grows, and since the copy it has shrunk by no more than det V has grown. A sum of n products
/// is off by at most about n·2⁻²⁴ of their sizes, which are below trace(V⁻¹)·‖x‖² and ‖θ̂‖₁·‖x‖.
/// </remarks>
internal sealed class RidgeSketch
{
    public const int Lanes = 8, LeastDimension = 4;

    // Rounding in this many updates of a model stays far below single precision.
    private const int MostUpdatesUncopied = 1 << 16;
    private const float AboveUnderflow = 1e-20f;
    // A group of eight arms has these cells, then θ̂, then the upper half of V⁻¹ by rows, doubled off the diagonal.
    private const int Radius = 0, EstimateError = 1, SquareError = 2, Weights = 3;

    private readonly int arms, dimension, groupLength;
    private readonly float relativeError, leastShrinkage;
    private readonly double mostGrowth;
    private readonly Eight[] cells, columns;
    private readonly (double Growth, int Updates)[] sinceCopy;

    public RidgeSketch(int arms, int dimension)
    {
        this.arms = arms;
        this.dimension = dimension;
        groupLength = Weights + dimension + dimension * (dimension + 1) / 2;
        relativeError = MathF.ScaleB(2 * dimension + 16, -23);
        mostGrowth = Math.Exp(Math.Min(1, 0.05 * dimension));
        leastShrinkage = (float)(1 / Math.Sqrt(mostGrowth)) * (1 - relativeError);
        int groups = (arms + Lanes - 1) / Lanes;
        cells = new Eight[groups * groupLength];
        columns = new Eight[dimension];
        sinceCopy = new (double, int)[arms];
        (OuterLower, InnerLower) = (new Eight[groups], new Eight[groups]);
        (InnerUpper, OuterUpper) = (new Eight[groups], new Eight[groups]);
    }

    /// <summary>With <see cref="InnerLower"/>, it brackets the lower ends. Lanes past the last arm hold −∞.</summary>
    public Eight[] OuterLower { get; }

    public Eight[] InnerLower { get; }

    public Eight[] InnerUpper { get; }

    public Eight[] OuterUpper { get; }

    /// <summary>Follows one update of an arm's model.</summary>
    /// <returns>Whether V⁻¹ had to be copied.</returns>
    public bool Follow(int arm, RidgeRegression model, double radius)
    {
        ref var since = ref sinceCopy[arm];
        bool isDue = !((since.Growth *= model.LastGrowth) <= mostGrowth) || ++since.Updates == MostUpdatesUncopied;
        if (isDue)
            Copy(arm, model, radius);
        else
            CopyWeights(CellsOf(arm), model, radius);
        return isDue;
    }

    public void Copy(int arm, RidgeRegression model, double radius)
    {
        var own = CellsOf(arm);
        CopyWeights(own, model, radius);
        double trace = 0;
        for (int row = 0, at = Weights + dimension; row < dimension; row++)
        {
            for (int column = row; column < dimension; column++, at++)
            {
                double entry = VectorMath.Dot(model.RootRow(row), model.RootRow(column));
                own[at * Lanes] = (float)(column == row ? entry : 2 * entry);
                trace += column == row ? entry : 0;
            }
        }

        own[SquareError * Lanes] = relativeError * (float)trace + AboveUnderflow;
        sinceCopy[arm] = (1, 0);
    }

    /// <returns>Whether all brackets are finite.</returns>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public bool Bracket(Contexts contexts)
    {
        if (contexts.Arms != arms || contexts.Dimension != dimension)
            VectorMath.RejectLengths(contexts.Arms * contexts.Dimension, arms * dimension);

        var residue = Eight.Zero;
        for (int group = 0; group < OuterUpper.Length; group++)
        {
            Transpose(ref MemoryMarshal.GetReference(contexts[group * Lanes]), arms - 1 - group * Lanes);
            ref Eight own = ref cells[group * groupLength];
            var (estimate, square, size) = Multiply(ref Unsafe.Add(ref own, Weights));

            Eight squareError = Unsafe.Add(ref own, SquareError) * size, radius = Unsafe.Add(ref own, Radius);
            Eight error = Unsafe.Add(ref own, EstimateError) * size;
            Eight most = radius * Vector256.Sqrt(square + squareError) + error;
            Eight leastWidth = Vector256.Sqrt(Vector256.MaxNative(square - squareError, Eight.Zero));
            Eight least = radius * leastShrinkage * leastWidth - error;
            residue |= (estimate + most) * 0 + (estimate - most) * 0;

            var isArm = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(arms - group * Lanes)).AsSingle();
            estimate = Vector256.ConditionalSelect(isArm, estimate, Vector256.Create(float.NegativeInfinity));
            (OuterLower[group], InnerLower[group]) = (estimate - most, estimate - least);
            (InnerUpper[group], OuterUpper[group]) = (estimate + least, estimate + most);
        }

        return residue == Eight.Zero;
    }

    private Span<float> CellsOf(int arm) =>
        MemoryMarshal.Cast<Eight, float>(cells.AsSpan(arm / Lanes * groupLength, groupLength))[(arm % Lanes)..];

    private void CopyWeights(Span<float> own, RidgeRegression model, double radius)
    {
        float size = 0;
        for (int index = 0; index < dimension; index++)
            size += Math.Abs(own[(Weights + index) * Lanes] = (float)model.Weight(index));
        own[EstimateError * Lanes] = relativeError * size + AboveUnderflow;
        own[Radius * Lanes] = (float)radius;
    }

    /// <summary>x·θ̂, xᵀV⁻¹x and 1 + ‖x‖². Rows go in pairs, so that their sums overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Eight Estimate, Eight Square, Eight Size) Multiply(ref Eight weights)
    {
        nint count = dimension;
        ref Eight x = ref MemoryMarshal.GetArrayDataReference(columns), upper = ref Unsafe.Add(ref weights, count);
        Eight estimate = default, square = default, size = Eight.One;
        nint row = 0;
        for (; row + 1 < count; row += 2)
        {
            // Both rows are read from their column 0, which is not stored.
            upper = ref Unsafe.Subtract(ref upper, row);
            ref Eight lower = ref Unsafe.Add(ref upper, count - row - 1);
            Eight first = Unsafe.Add(ref x, row), second = Unsafe.Add(ref x, row + 1);
            Eight ofFirst = first * Unsafe.Add(ref upper, row), ofSecond = default;
            for (nint column = row + 1; column < count; column++)
            {
                ofFirst = Add(ofFirst, Unsafe.Add(ref x, column), Unsafe.Add(ref upper, column));
                ofSecond = Add(ofSecond, Unsafe.Add(ref x, column), Unsafe.Add(ref lower, column));
            }

            square += Add(first * ofFirst, second, ofSecond);
            estimate += Add(first * Unsafe.Add(ref weights, row), second, Unsafe.Add(ref weights, row + 1));
            size += Add(first * first, second, second);
            upper = ref Unsafe.Add(ref lower, count);
        }

        if (row == count)
            return (estimate, square, size);
        Eight last = Unsafe.Add(ref x, row);
        return (Add(estimate, last, Unsafe.Add(ref weights, row)), Add(square, last, last * upper), Add(size, last, last));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight Add(Eight sum, Eight left, Eight right) => Vector256.MultiplyAddEstimate(left, right, sum);

    /// <summary>Turns eight contexts into columns. Lanes past the last arm repeat it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transpose(ref double first, int lastLane)
    {
        nint length = dimension, last = lastLane * length;
        ref Eight target = ref MemoryMarshal.GetArrayDataReference(columns);
        for (nint next = 0; next < length; next += 4)
        {
            // The last four columns may overlap those before.
            nint column = Math.Min(next, length - 4);
            ref double at = ref Unsafe.Add(ref first, column);
            Eight a = Pair(ref at, 0, length, last), b = Pair(ref at, 1, length, last);
            Eight c = Pair(ref at, 2, length, last), d = Pair(ref at, 3, length, last);
            Eight lowOfEven = ZipLow(a, c), lowOfOdd = ZipLow(b, d), highOfEven = ZipHigh(a, c), highOfOdd = ZipHigh(b, d);
            Unsafe.Add(ref target, column) = ZipLow(lowOfEven, lowOfOdd);
            Unsafe.Add(ref target, column + 1) = ZipHigh(lowOfEven, lowOfOdd);
            Unsafe.Add(ref target, column + 2) = ZipLow(highOfEven, highOfOdd);
            Unsafe.Add(ref target, column + 3) = ZipHigh(highOfEven, highOfOdd);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight Pair(ref double start, nint lane, nint length, nint last) => Vector256.Narrow(
        Vector256.LoadUnsafe(ref start, (nuint)Math.Min(lane * length, last)),
        Vector256.LoadUnsafe(ref start, (nuint)Math.Min((lane + 4) * length, last)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight ZipLow(Eight a, Eight b) =>
        Avx.IsSupported ? Avx.UnpackLow(a, b) : Vector256.Create(a[0], b[0], a[1], b[1], a[4], b[4], a[5], b[5]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight ZipHigh(Eight a, Eight b) =>
        Avx.IsSupported ? Avx.UnpackHigh(a, b) : Vector256.Create(a[2], b[2], a[3], b[3], a[6], b[6], a[7], b[7]);
}
