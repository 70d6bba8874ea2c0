using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FairBandits.Sdk;

/// <summary>Vector arithmetic that adds in one fixed order, so that every processor gives the same last digit.</summary>
public static class VectorMath
{
    /// <summary>The dot product of two spans of one length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        if (left.Length != right.Length)
            RejectLengths(left.Length, right.Length);
        return DotAt(ref MemoryMarshal.GetReference(left), ref MemoryMarshal.GetReference(right), (nuint)left.Length);
    }

    /// <summary>Cuts two spans into as many equal rows as there are <paramref name="products"/>, and takes <see cref="Dot"/> of each pair.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void DotRows(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> products)
    {
        int length = left.Length / Math.Max(1, products.Length);
        if (left.Length != length * products.Length || right.Length != left.Length)
            RejectLengths(left.Length == length * products.Length ? right.Length : left.Length, length * products.Length);

        ref double a = ref MemoryMarshal.GetReference(left), b = ref MemoryMarshal.GetReference(right);
        for (; products.Length >= 4; products = products[4..])
        {
            FourDotsAt(ref a, ref b, (nuint)length).CopyTo(products);
            a = ref Unsafe.Add(ref a, 4 * length);
            b = ref Unsafe.Add(ref b, 4 * length);
        }

        foreach (ref double product in products)
        {
            product = DotAt(ref a, ref b, (nuint)length);
            a = ref Unsafe.Add(ref a, length);
            b = ref Unsafe.Add(ref b, length);
        }
    }

    /// <summary>The highest of some numbers, none of which is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Highest(ReadOnlySpan<double> values)
    {
        var lanes = Vector256.Create(double.NegativeInfinity);
        foreach (var four in MemoryMarshal.Cast<double, Vector256<double>>(values))
            lanes = Vector256.MaxNative(lanes, four);
        var halves = Vector128.MaxNative(lanes.GetLower(), lanes.GetUpper());
        double highest = double.MaxNative(halves[0], halves[1]);
        foreach (double value in values[(values.Length & ~3)..])
            highest = double.MaxNative(highest, value);
        return highest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool AreWithin(ReadOnlySpan<double> values, double lowest, double highest)
    {
        var lanes = Vector256<double>.AllBitsSet;
        foreach (var four in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            lanes &= Vector256.GreaterThanOrEqual(four, Vector256.Create(lowest))
                & Vector256.LessThanOrEqual(four, Vector256.Create(highest));
        }

        bool areWithin = lanes.ExtractMostSignificantBits() == 0b1111;
        foreach (double value in values[(values.Length & ~3)..])
            areWithin &= value >= lowest & value <= highest;
        return areWithin;
    }

    // x − x is all zero bits exactly when x is finite.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool AreFinite(ReadOnlySpan<double> values)
    {
        ref double start = ref MemoryMarshal.GetReference(values);
        var residue = Vector256<double>.Zero;
        nuint at = 0, length = (nuint)values.Length;
        for (; at + 16 <= length; at += 16)
        {
            Vector256<double> a = Load(ref start, at), b = Load(ref start, at + 4);
            Vector256<double> c = Load(ref start, at + 8), d = Load(ref start, at + 12);
            residue |= ((a - a) | (b - b)) | ((c - c) | (d - d));
        }

        for (; at + 4 <= length; at += 4)
            residue |= Load(ref start, at) - Load(ref start, at);
        foreach (double value in values[(int)at..])
            residue |= Vector256.CreateScalar(value - value);
        return residue.AsUInt64() == Vector256<ulong>.Zero;
    }

    // Vector256.Sum leaves the order to the runtime.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Sum(Vector256<double> lanes)
    {
        var halves = lanes.GetLower() + lanes.GetUpper();
        return halves.ToScalar() + halves.GetElement(1);
    }

    internal static void RejectLengths(int given, int expected) =>
        throw new ArgumentException($"A vector has {given} numbers where {expected} are expected.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref double start, nuint at) => Vector256.LoadUnsafe(ref start, at);

    /// <summary><see cref="DotAt"/> of four rows side by side, each added in the same order as alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> FourDotsAt(ref double a, ref double b, nuint length)
    {
        Vector256<double> first = default, second = default, third = default, fourth = default;
        nuint at = 0;
        for (; at + 4 <= length; at += 4)
        {
            first += Load(ref a, at) * Load(ref b, at);
            second += Load(ref a, at + length) * Load(ref b, at + length);
            third += Load(ref a, at + 2 * length) * Load(ref b, at + 2 * length);
            fourth += Load(ref a, at + 3 * length) * Load(ref b, at + 3 * length);
        }

        var odd = Vector256.Create(first.GetLower() + first.GetUpper(), third.GetLower() + third.GetUpper());
        var even = Vector256.Create(second.GetLower() + second.GetUpper(), fourth.GetLower() + fourth.GetUpper());
        var sums = Lows(odd, even) + Highs(odd, even);
        if (at + 2 <= length)
        {
            odd = TwoPairs(ref a, at, length) * TwoPairs(ref b, at, length);
            even = TwoPairs(ref a, at + length, length) * TwoPairs(ref b, at + length, length);
            sums = sums + Lows(odd, even) + Highs(odd, even);
            at += 2;
        }

        return at == length ? sums : sums + Column(ref a, at, length) * Column(ref b, at, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> TwoPairs(ref double start, nuint at, nuint length) =>
        Vector256.Create(Vector128.LoadUnsafe(ref start, at), Vector128.LoadUnsafe(ref start, at + 2 * length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Column(ref double start, nuint at, nuint length) => Vector256.Create(
        Unsafe.Add(ref start, at), Unsafe.Add(ref start, at + length),
        Unsafe.Add(ref start, at + 2 * length), Unsafe.Add(ref start, at + 3 * length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Lows(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.UnpackLow(a, b) : Vector256.Create(a[0], b[0], a[2], b[2]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Highs(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.UnpackHigh(a, b) : Vector256.Create(a[1], b[1], a[3], b[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DotAt(ref double a, ref double b, nuint length)
    {
        var lanes = Vector256<double>.Zero;
        nuint at = 0;
        for (; at + 4 <= length; at += 4)
            lanes += Vector256.LoadUnsafe(ref a, at) * Vector256.LoadUnsafe(ref b, at);
        double sum = Sum(lanes);
        for (; at < length; at++)
            sum += Unsafe.Add(ref a, at) * Unsafe.Add(ref b, at);
        return sum;
    }
}
