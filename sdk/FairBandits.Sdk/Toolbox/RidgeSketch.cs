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
    // A group of eight arms has these cells, then θ̂, then V⁻¹ in bands of four rows, column by column. A band starts at
    // the diagonal, and its entries right of its own columns are doubled to stand for those left out.
    private const int Radius = 0, EstimateError = 1, SquareError = 2, Weights = 3;
    private const int Band = 4;

    private readonly int arms, dimension, groupLength;
    private readonly float relativeError, leastShrinkage;
    private readonly double mostGrowth;
    private readonly Eight[] cells, columns;
    private readonly (double Growth, int Updates)[] sinceCopy;

    public RidgeSketch(int arms, int dimension)
    {
        this.arms = arms;
        this.dimension = dimension;
        int bands = (dimension + Band - 1) / Band;
        columns = new Eight[bands * Band];
        groupLength = Weights + columns.Length + Band * Enumerable.Range(0, bands).Sum(band => dimension - band * Band);
        relativeError = MathF.ScaleB(2 * dimension + 16, -23);
        mostGrowth = Math.Exp(Math.Min(1, 0.05 * dimension));
        leastShrinkage = (float)(1 / Math.Sqrt(mostGrowth)) * (1 - relativeError);
        int groups = (arms + Lanes - 1) / Lanes;
        cells = new Eight[groups * groupLength];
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
        for (int first = 0, at = Weights + columns.Length; first < dimension; first += Band)
        {
            for (int column = first; column < dimension; column++, at += Band)
            {
                for (int row = first; row < Math.Min(first + Band, dimension); row++)
                {
                    double entry = VectorMath.Dot(model.RootRow(row), model.RootRow(column));
                    own[(at + row - first) * Lanes] = (float)(column < first + Band ? entry : 2 * entry);
                    trace += column == row ? entry : 0;
                }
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
            residue |= (Vector256.Abs(estimate) + most) * 0;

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
        var weights = model.WeightColumn(out int stride);
        float size = 0;
        for (int from = 0, to = Weights * Lanes; from < weights.Length; from += stride, to += Lanes)
            size += Math.Abs(own[to] = (float)weights[from]);
        own[EstimateError * Lanes] = relativeError * size + AboveUnderflow;
        own[Radius * Lanes] = (float)radius;
    }

    /// <summary>x·θ̂, xᵀV⁻¹x and 1 + ‖x‖².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Eight Estimate, Eight Square, Eight Size) Multiply(ref Eight weights)
    {
        ref Eight x = ref MemoryMarshal.GetArrayDataReference(columns), entry = ref Unsafe.Add(ref weights, columns.Length);
        ref Eight end = ref Unsafe.Add(ref x, dimension);
        Eight estimate = default, square = default, size = Eight.One;
        for (; Unsafe.IsAddressLessThan(ref x, ref end); x = ref Unsafe.Add(ref x, Band))
        {
            Eight a = default, b = default, c = default, d = default;
            for (ref Eight column = ref x; Unsafe.IsAddressLessThan(ref column, ref end); column = ref Unsafe.Add(ref column, 1))
            {
                Eight factor = column;
                a = Add(a, factor, entry);
                b = Add(b, factor, Unsafe.Add(ref entry, 1));
                c = Add(c, factor, Unsafe.Add(ref entry, 2));
                d = Add(d, factor, Unsafe.Add(ref entry, 3));
                entry = ref Unsafe.Add(ref entry, Band);
            }

            square += Dot(ref x, a, b, c, d);
            estimate += Dot(ref x, weights, Unsafe.Add(ref weights, 1), Unsafe.Add(ref weights, 2), Unsafe.Add(ref weights, 3));
            size += Dot(ref x, x, Unsafe.Add(ref x, 1), Unsafe.Add(ref x, 2), Unsafe.Add(ref x, 3));
            weights = ref Unsafe.Add(ref weights, Band);
        }

        return (estimate, square, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight Dot(ref Eight x, Eight a, Eight b, Eight c, Eight d) =>
        Add(x * a, Unsafe.Add(ref x, 1), b) + Add(Unsafe.Add(ref x, 2) * c, Unsafe.Add(ref x, 3), d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight Add(Eight sum, Eight left, Eight right) => Vector256.MultiplyAddEstimate(left, right, sum);

    /// <summary>Turns eight contexts into columns. Lanes past the last arm repeat it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Transpose(ref double first, int lastLane)
    {
        nuint length = (nuint)dimension, last = (nuint)lastLane * length;
        nuint one = Math.Min(length, last), two = Math.Min(2 * length, last), three = Math.Min(3 * length, last);
        nuint four = Math.Min(4 * length, last), five = Math.Min(5 * length, last);
        nuint six = Math.Min(6 * length, last), seven = Math.Min(7 * length, last);
        for (nuint next = 0; next < length; next += 4)
        {
            // The last four columns may overlap those before.
            nuint column = Math.Min(next, length - 4);
            ref double at = ref Unsafe.Add(ref first, column);
            Eight a = Pair(ref at, 0, four), b = Pair(ref at, one, five);
            Eight c = Pair(ref at, two, six), d = Pair(ref at, three, seven);
            Eight evenLow = ZipLow(a, c), oddLow = ZipLow(b, d), evenHigh = ZipHigh(a, c), oddHigh = ZipHigh(b, d);
            ref Eight target = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(columns), column);
            target = ZipLow(evenLow, oddLow);
            Unsafe.Add(ref target, 1) = ZipHigh(evenLow, oddLow);
            Unsafe.Add(ref target, 2) = ZipLow(evenHigh, oddHigh);
            Unsafe.Add(ref target, 3) = ZipHigh(evenHigh, oddHigh);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight Pair(ref double start, nuint low, nuint high) =>
        Vector256.Narrow(Vector256.LoadUnsafe(ref start, low), Vector256.LoadUnsafe(ref start, high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight ZipLow(Eight a, Eight b) =>
        Avx.IsSupported ? Avx.UnpackLow(a, b) : Vector256.Create(a[0], b[0], a[1], b[1], a[4], b[4], a[5], b[5]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight ZipHigh(Eight a, Eight b) =>
        Avx.IsSupported ? Avx.UnpackHigh(a, b) : Vector256.Create(a[2], b[2], a[3], b[3], a[6], b[6], a[7], b[7]);
}
