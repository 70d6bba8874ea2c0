using System.Runtime.Intrinsics;

namespace FairBandits.Simulation;

/// <summary>
/// A lower bound on the average expectation of numbers that are never negative, even where each expectation depends
/// on the numbers before. It fails with probability at most 1/40. The proof is in docs/proofs/logs.md.
/// </summary>
internal sealed class Bet
{
    private const double Goal = 40;
    private const int Stakes = 12, Lanes = 4, SmallestPower = -5;
    // A number is at most the largest weight, so neither one factor nor a product below this overflows.
    private const double LargestProduct = 1e100;

    private static readonly double[] Shares = Normalised(
        [.. Enumerable.Range(SmallestPower, Stakes).Select(power => Math.Pow(1 + Math.Abs(power - 0.5), -2))]);

    private readonly Vector256<double>[] stakes = new Vector256<double>[Stakes / Lanes];
    private readonly Vector256<double>[] products = new Vector256<double>[Stakes / Lanes];
    private readonly double[] logs = new double[Stakes];

    /// <param name="expectedCount">About how many numbers will come. It affects the bound's tightness alone.</param>
    public Bet(double expectedCount)
    {
        // The best stake for numbers whose standard deviation is 1.
        double middle = Math.Sqrt(2 * Math.Log(Goal) / Math.Max(1, expectedCount));
        double[] all = [.. Enumerable.Range(SmallestPower, Stakes).Select(power => Math.ScaleB(middle, power))];
        for (int part = 0; part < stakes.Length; part++)
            stakes[part] = Vector256.Create(all, part * Lanes);
        Array.Fill(products, Vector256<double>.One);
    }

    /// <summary>A 0 need not be added.</summary>
    public void Add(double number)
    {
        for (int part = 0; part < products.Length; part++)
            products[part] *= Vector256<double>.One + stakes[part] * number;
        if (products[^1][Lanes - 1] > LargestProduct)
            TakeLogarithms();
    }

    /// <summary>The largest v in [0,1] at which the mixture of Π(1 + ρz)/(1 + ρv) reaches the goal, or else 0.</summary>
    /// <param name="count">How many numbers there were, zeros included.</param>
    public double LowerBound(long count)
    {
        TakeLogarithms();
        double low = 0, high = 1;
        for (int step = 0; step < 52; step++)
        {
            double middle = (low + high) / 2;
            if (Wealth(middle, count) >= Goal)
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    private static double[] Normalised(double[] values) => Array.ConvertAll(values, value => value / values.Sum());

    private double Wealth(double level, long count)
    {
        double wealth = 0;
        for (int at = 0; at < Stakes; at++)
            wealth += Shares[at] * Math.Exp(logs[at] - count * Math.Log(1 + stakes[at / Lanes][at % Lanes] * level));
        return wealth;
    }

    private void TakeLogarithms()
    {
        for (int at = 0; at < Stakes; at++)
            logs[at] += Math.Log(products[at / Lanes][at % Lanes]);
        Array.Fill(products, Vector256<double>.One);
    }
}
