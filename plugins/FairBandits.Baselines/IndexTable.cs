using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairBandits.Baselines;

/// <summary>Each arm's index, mean + bonus·weight, searched four arms at a time. Without pulls it is infinite.</summary>
internal sealed class IndexTable
{
    private const int Lanes = 4;
    private const int VectorsInWord = 64 / Lanes;

    private readonly double[] means, weights;

    public IndexTable(int arms)
    {
        int padded = (arms + Lanes - 1) / Lanes * Lanes;
        (means, weights) = (new double[padded], new double[padded]);
        means.AsSpan(0, arms).Fill(double.PositiveInfinity);
        means.AsSpan(arms).Fill(double.NegativeInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int arm, double pulls, double sum)
    {
        means[arm] = pulls == 0 ? double.PositiveInfinity : sum / pulls;
        weights[arm] = pulls == 0 ? 0 : 1 / Math.Sqrt(pulls);
    }

    public void Fill(Span<double> indices, double bonus)
    {
        for (int arm = 0; arm < indices.Length; arm++)
            indices[arm] = means[arm] + bonus * weights[arm];
    }

    /// <summary>The two highest indices, which are equal if arms tie for the lead, and the largest weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Highest, double RunnerUp, double LargestWeight) Survey(double bonus)
    {
        ReadOnlySpan<Vector256<double>> mean = Vectors(means), weight = Vectors(weights);
        Vector256<double> first = Vector256.Create(double.NegativeInfinity), second = first, largest = first;
        for (int at = 0; at < mean.Length; at++)
        {
            var index = mean[at] + bonus * weight[at];
            second = Vector256.MaxNative(second, Vector256.MinNative(first, index));
            first = Vector256.MaxNative(first, index);
            largest = Vector256.MaxNative(largest, weight[at]);
        }

        // Among the lanes' leaders, the loser of each match may be second.
        var winners = Vector128.MaxNative(first.GetLower(), first.GetUpper());
        var losers = Vector128.MinNative(first.GetLower(), first.GetUpper());
        double runnerUp = double.MaxNative(Highest(second), double.MaxNative(losers[0], losers[1]));
        runnerUp = double.MaxNative(runnerUp, double.MinNative(winners[0], winners[1]));
        return (double.MaxNative(winners[0], winners[1]), runnerUp, Highest(largest));
    }

    /// <summary>Lists the arms with this index in rising order, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double index, double bonus, Span<int> found)
    {
        ReadOnlySpan<Vector256<double>> mean = Vectors(means), weight = Vectors(weights);
        int count = 0;
        // One word holds the hits of 64 arms, so that no branch depends on where they lie.
        for (int start = 0; start < mean.Length; start += VectorsInWord)
        {
            ulong hits = 0;
            for (int at = Math.Min(mean.Length, start + VectorsInWord) - 1; at >= start; at--)
            {
                var isHit = Vector256.Equals(mean[at] + bonus * weight[at], Vector256.Create(index));
                hits = (hits << Lanes) | isHit.ExtractMostSignificantBits();
            }

            for (; hits != 0; hits &= hits - 1)
                found[count++] = start * Lanes + BitOperations.TrailingZeroCount(hits);
        }

        return count;
    }

    private static ReadOnlySpan<Vector256<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Highest(Vector256<double> lanes)
    {
        var halves = Vector128.MaxNative(lanes.GetLower(), lanes.GetUpper());
        return double.MaxNative(halves[0], halves[1]);
    }
}
