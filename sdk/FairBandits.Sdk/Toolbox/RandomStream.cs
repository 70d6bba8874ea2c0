using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FairBandits.Sdk;

/// <summary>
/// A reproducible stream of random numbers: four xoshiro256++ generators (Blackman and Vigna), seeded by SplitMix64
/// and read in turn. It is not safe to share between threads.
/// </summary>
public sealed partial class RandomStream
{
    private const int BlockLength = 128;
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const ulong BitsOfOne = 0x3FF0000000000000;

    private Vector256<ulong> state0, state1, state2, state3;
    private Block block;
    private int position = BlockLength;

    /// <summary>Starts the stream that this seed names.</summary>
    public RandomStream(ulong seed) => Restart(seed);

    /// <summary>64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextUInt64()
    {
        if (position == BlockLength)
            Refill();
        return block[position++ & (BlockLength - 1)];
    }

    /// <summary>Uniform on [0,1), in steps of 2⁻⁵².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => ToUniform(NextUInt64());

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1, for a positive count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextInt(int count) => (int)Math.BigMul(NextUInt64(), (uint)count, out _);

    /// <summary>1 with this probability, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextBernoulli(double probability)
    {
        // A branch would be mispredicted as often as the coin is fair, and a bool is slow to turn into a number.
        var uniform = Vector128.CreateScalarUnsafe(NextDouble());
        var isHit = Vector128.LessThan(uniform, Vector128.CreateScalarUnsafe(probability));
        return (isHit & Vector128<double>.One).ToScalar();
    }

    /// <summary>Standard normal, by the polar method.</summary>
    public double NextGaussian()
    {
        while (true)
        {
            double x = 2 * NextDouble() - 1, y = 2 * NextDouble() - 1, square = x * x + y * y;
            if (square is > 0 and < 1)
                return x * Math.Sqrt(-2 * Math.Log(square) / square);
        }
    }

    /// <summary>Fills a span with <paramref name="scale"/> times successive values of <see cref="NextDouble"/>, four at a time.</summary>
    public void Fill(Span<double> values, double scale = 1)
    {
        while (!values.IsEmpty)
        {
            if (position == BlockLength && values.Length >= 4)
            {
                values = values[FillPastBlock(values, scale)..];
                continue;
            }

            int length = Math.Min(values.Length, BlockLength - position);
            if (length < 4)
            {
                values[0] = NextDouble() * scale;
                values = values[1..];
                continue;
            }

            ref ulong bits = ref block[position];
            ref double target = ref MemoryMarshal.GetReference(values);
            nuint last = (nuint)length - 4;
            for (nuint at = 0; at < last; at += 4)
                ToUniform(Vector256.LoadUnsafe(ref bits, at), scale).StoreUnsafe(ref target, at);
            // The last vector may overlap the one before, and then writes the same numbers again.
            ToUniform(Vector256.LoadUnsafe(ref bits, last), scale).StoreUnsafe(ref target, last);
            position += length;
            values = values[length..];
        }
    }

    /// <summary>SplitMix64's output function: a bijection that spreads every input bit.</summary>
    internal static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>Becomes the stream that this seed names.</summary>
    internal void Restart(ulong seed)
    {
        (state0, state1, state2, state3) = (NextLanes(), NextLanes(), NextLanes(), NextLanes());
        position = BlockLength;

        Vector256<ulong> NextLanes() => Vector256.Create(NextWord(), NextWord(), NextWord(), NextWord());
        ulong NextWord() => Mix(seed += GoldenGamma);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToUniform(ulong bits) => BitConverter.UInt64BitsToDouble((bits >> 12) | BitsOfOne) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ToUniform(Vector256<ulong> bits, double scale) =>
        (((bits >>> 12) | Vector256.Create(BitsOfOne)).AsDouble() - Vector256<double>.One) * scale;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Step(
        ref Vector256<ulong> a, ref Vector256<ulong> b, ref Vector256<ulong> c, ref Vector256<ulong> d)
    {
        Vector256<ulong> sum = a + d, shifted = b << 17;
        var bits = (Avx512F.VL.IsSupported ? Avx512F.VL.RotateLeft(sum, 23) : (sum << 23) | (sum >>> 41)) + a;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = Avx512F.VL.IsSupported ? Avx512F.VL.RotateLeft(d, 45) : (d << 45) | (d >>> 19);
        return bits;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refill()
    {
        var (a, b, c, d) = (state0, state1, state2, state3);
        for (nuint at = 0; at < BlockLength; at += 4)
            Step(ref a, ref b, ref c, ref d).StoreUnsafe(ref block[0], at);
        (state0, state1, state2, state3, position) = (a, b, c, d, 0);
    }

    /// <summary>With the block used up, writes the next numbers straight to where they are wanted.</summary>
    /// <returns>How many it wrote: all but the last three at most.</returns>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int FillPastBlock(Span<double> values, double scale)
    {
        var (a, b, c, d) = (state0, state1, state2, state3);
        foreach (ref var four in MemoryMarshal.Cast<double, Vector256<double>>(values))
            four = ToUniform(Step(ref a, ref b, ref c, ref d), scale);
        (state0, state1, state2, state3) = (a, b, c, d);
        return values.Length & ~3;
    }

    [InlineArray(BlockLength)]
    private struct Block
    {
        private ulong first;
    }
}
