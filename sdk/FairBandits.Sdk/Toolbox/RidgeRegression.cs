using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairBandits.Sdk;

/// <summary>
/// Online ridge regression with V = λI + Σxxᵀ, in O(d²) for each query or update. It keeps a square root R of V⁻¹
/// (Potter's update), so a width is a sum of squares and cannot go negative on nearly collinear data.
/// </summary>
public sealed class RidgeRegression
{
    // Rows are whole panels of three vectors: three independent sums hide the latency of addition.
    private const int Lanes = 4, Panel = 3 * Lanes;

    // From the origin: a scratch row for the projection x·θ̂, Rᵀx. Then for each i, θ̂ᵢ and row i of R, so that one pass
    // serves estimate and width together. Then the context last projected.
    private readonly double[] cells;
    private readonly nuint origin, stride;
    // NaN unless the scratch row is the projection of that context.
    private double squaredWidth = double.NaN;
    private double determinant = 1;
    private double logDeterminantSoFar;
    private double knownDelta = 1, logKnownDelta;

    /// <summary>Starts with no observations and V = λI.</summary>
    public RidgeRegression(int dimension, double lambda = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        if (!(lambda > 0 && double.IsFinite(lambda)))
            throw new ArgumentOutOfRangeException(nameof(lambda), lambda, "λ must be positive and finite.");

        (Dimension, Lambda) = (dimension, lambda);
        int width = (dimension / Panel + 1) * Panel;
        (stride, cells) = ((nuint)width, new double[checked((dimension + 2) * width + Lanes)]);
        // Vectors load faster from aligned addresses. Should the array move, only speed is lost.
        origin = (nuint)(-Marshal.UnsafeAddrOfPinnedArrayElement(cells, 0)) / sizeof(double) % Lanes;
        for (int row = 1; row <= dimension; row++)
            cells[(int)origin + row * width + row] = 1 / Math.Sqrt(lambda);
    }

    /// <summary>The length of a context.</summary>
    public int Dimension { get; }

    /// <summary>The regularisation λ.</summary>
    public double Lambda { get; }

    /// <summary>ln det(V/λ).</summary>
    public double LogDeterminant => logDeterminantSoFar + Math.Log(determinant);

    /// <summary>The factor by which the last update raised det V.</summary>
    internal double LastGrowth { get; private set; }

    private ref double Projection => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(cells), origin);

    private ref double Projected => ref Unsafe.Add(ref Projection, stride * (nuint)(Dimension + 1));

    /// <summary>Roughly the memory that one model takes.</summary>
    public static double StateBytes(int dimension) => sizeof(double) * (dimension + 4.0) * (dimension + Panel);

    /// <summary>One coordinate of the estimate θ̂.</summary>
    public double Weight(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Dimension, nameof(index));
        return cells[origin + (nuint)(index + 1) * stride];
    }

    /// <summary>
    /// A radius β such that, with probability 1 − δ, |x·θ̂ − x·θ| ≤ β‖x‖ in the norm of V⁻¹ for all x and at all times
    /// (Abbasi-Yadkori, Pál and Szepesvári, 2011).
    /// </summary>
    /// <param name="noiseScale">The sub-Gaussian scale σ of the labels' noise.</param>
    /// <param name="weightNorm">The bound S on ‖θ‖.</param>
    /// <param name="delta">The chance of ever failing.</param>
    public double ConfidenceRadius(double noiseScale, double weightNorm, double delta)
    {
        // Callers ask after every update, with one δ.
        if (delta != knownDelta)
            (knownDelta, logKnownDelta) = (delta, Math.Log(delta));
        return noiseScale * Math.Sqrt(LogDeterminant - 2 * logKnownDelta) + Math.Sqrt(Lambda) * weightNorm;
    }

    /// <summary>The estimate x·θ̂, and the width ‖x‖ in the norm of V⁻¹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Estimate, double Width) Predict(ReadOnlySpan<double> context)
    {
        double squared = Project(context);
        return (Projection, Math.Sqrt(squared));
    }

    /// <summary>What <see cref="Predict"/> gives for each arm's model at that arm's context, in less time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void PredictAll(
        ReadOnlySpan<RidgeRegression> models, Contexts contexts, Span<double> estimates, Span<double> widths)
    {
        // Each width ends in a slow chain of sums and a root. Kept for last, the arms' chains overlap.
        for (int arm = 0; arm < models.Length; arm++)
            models[arm].FillScratchRow(contexts[arm]);
        for (int arm = 0; arm < models.Length; arm++)
        {
            var model = models[arm];
            widths[arm] = Math.Sqrt(model.SumSquares());
            estimates[arm] = model.Projection;
        }
    }

    /// <summary>Adds an observation. It is quicker straight after <see cref="Predict"/> at the same context.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Update(ReadOnlySpan<double> context, double label)
    {
        double growth = LastGrowth = 1 + (IsProjected(context) ? squaredWidth : Project(context));
        double weightStep = (label - Projection) / growth, rootStep = -1 / (growth + Math.Sqrt(growth));

        // With f = Rᵀx, row i moves by its gain (Rf)ᵢ times the steps: weightStep for θ̂ᵢ, and rootStep·f for R.
        ref double f = ref Projection;
        Vector256<double> fa = Load(ref f, 0).WithElement(0, 0), fb = Load(ref f, Lanes), fc = Load(ref f, 2 * Lanes);
        Vector256<double> stepA = (fa * rootStep).WithElement(0, weightStep), stepB = fb * rootStep, stepC = fc * rootStep;
        nuint width = stride;
        ref double row = ref f;
        for (int rowsLeft = Dimension; rowsLeft > 0; rowsLeft--)
        {
            row = ref Unsafe.Add(ref row, width);
            Vector256<double> a = Load(ref row, 0), b = Load(ref row, Lanes), c = Load(ref row, 2 * Lanes);
            var products = a * fa + b * fb + c * fc;
            for (nuint at = Panel; at < width; at += Lanes)
                products += Load(ref row, at) * Load(ref f, at);

            var gain = Vector256.Create(VectorMath.Sum(products));
            (a + gain * stepA).StoreUnsafe(ref row);
            (b + gain * stepB).StoreUnsafe(ref row, Lanes);
            (c + gain * stepC).StoreUnsafe(ref row, 2 * Lanes);
            for (nuint at = Panel; at < width; at += Lanes)
                (Load(ref row, at) + gain * rootStep * Load(ref f, at)).StoreUnsafe(ref row, at);
        }

        squaredWidth = double.NaN;
        // A running product spares a logarithm for each update.
        determinant *= growth;
        if (determinant > 1e100)
            (logDeterminantSoFar, determinant) = (LogDeterminant, 1);
    }

    /// <summary>θ̂, at every <paramref name="step"/>-th place.</summary>
    internal ReadOnlySpan<double> WeightColumn(out int step) =>
        cells.AsSpan((int)origin + (step = (int)stride), (Dimension - 1) * step + 1);

    /// <summary>A row of R, where V⁻¹ = RRᵀ.</summary>
    internal ReadOnlySpan<double> RootRow(int row) => cells.AsSpan((int)(origin + (nuint)(row + 1) * stride) + 1, Dimension);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref double start, nuint at) => Vector256.LoadUnsafe(ref start, at);

    // Contexts are short, and a call to copy one would cost more than the copying.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ref double source, ref double target, nuint length)
    {
        nuint at = 0;
        for (; at + Lanes <= length; at += Lanes)
            Load(ref source, at).StoreUnsafe(ref target, at);
        for (; at < length; at++)
            Unsafe.Add(ref target, at) = Unsafe.Add(ref source, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsProjected(ReadOnlySpan<double> context) => !double.IsNaN(squaredWidth)
        && MemoryMarshal.AsBytes(context).SequenceEqual(MemoryMarshal.AsBytes(MemoryMarshal.CreateReadOnlySpan(ref Projected, Dimension)));

    /// <summary>Fills the scratch row, and returns ‖Rᵀx‖². Inlined into a tick loop, it would run out of registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private double Project(ReadOnlySpan<double> context)
    {
        FillScratchRow(context);
        return SumSquares();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillScratchRow(ReadOnlySpan<double> context)
    {
        if (context.Length != Dimension)
            VectorMath.RejectLengths(context.Length, Dimension);

        ref double f = ref Projection, source = ref MemoryMarshal.GetReference(context);
        nuint width = stride, length = (nuint)context.Length;
        Copy(ref source, ref Unsafe.Add(ref f, width * (length + 1)), length);
        for (nuint column = 0; column < width; column += Panel)
        {
            Vector256<double> a = default, b = default, c = default;
            ref double row = ref Unsafe.Add(ref f, column);
            for (nuint index = 0; index < length; index++)
            {
                row = ref Unsafe.Add(ref row, width);
                var x = Vector256.Create(Unsafe.Add(ref source, index));
                a += x * Load(ref row, 0);
                b += x * Load(ref row, Lanes);
                c += x * Load(ref row, 2 * Lanes);
            }

            a.StoreUnsafe(ref f, column);
            b.StoreUnsafe(ref f, column + Lanes);
            c.StoreUnsafe(ref f, column + 2 * Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SumSquares()
    {
        ref double f = ref Projection;
        // The first lane of all is the estimate, which is no part of the width.
        var squares = SquaresOfPanel(Load(ref f, 0) & Vector256.Create(0, -1, -1, -1).AsDouble(), ref f);
        for (nuint column = Panel; column < stride; column += Panel)
            squares += SquaresOfPanel(Load(ref f, column), ref Unsafe.Add(ref f, column));
        return squaredWidth = VectorMath.Sum(squares);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> SquaresOfPanel(Vector256<double> a, ref double panel)
        {
            Vector256<double> b = Load(ref panel, Lanes), c = Load(ref panel, 2 * Lanes);
            return a * a + (b * b + c * c);
        }
    }
}
