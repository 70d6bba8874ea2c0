using System.Runtime.CompilerServices;

namespace FairBandits.Baselines;

/// <summary>Beta(1 + successes, 1 + failures), with what its draws need worked out in advance.</summary>
internal struct Posterior()
{
    private Gamma ofSuccesses = new(0), ofFailures = new(0);

    public readonly double Successes => ofSuccesses.Count;

    public readonly double Failures => ofFailures.Count;

    public void Add(bool isSuccess)
    {
        ref var counted = ref isSuccess ? ref ofSuccesses : ref ofFailures;
        counted = new Gamma(counted.Count + 1);
    }

    /// <summary>Its mean, less some standard deviations.</summary>
    public readonly double MeanLess(double deviations)
    {
        double total = Successes + Failures + 2, mean = (Successes + 1) / total;
        return mean - deviations * Math.Sqrt(mean * (1 - mean) / (total + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Draw(RandomStream random)
    {
        double first = ofSuccesses.Draw(random);
        return first / (first + ofFailures.Draw(random));
    }

    /// <summary>Gamma(1 + count), by Marsaglia and Tsang's method.</summary>
    private readonly struct Gamma(double count)
    {
        private readonly double shifted = count + 2.0 / 3, step = 1 / Math.Sqrt(9 * count + 6);

        public double Count { get; } = count;

        // With y = step·normal, the logarithm of the chance to accept is 3d·(ln(1 + y) − y + y²/2 − y³/3), which is at
        // least −¾d·y⁴ / min(1, 1 + y). So the logarithms are needed about once in 36d draws.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Draw(RandomStream random)
        {
            while (true)
            {
                double y = step * Ziggurat.Next(random), root = 1 + y, uniform = random.NextDouble();
                bool passes = uniform * double.MinNative(1, root) > 0.75 * shifted * (y * y) * (y * y);
                if (passes || IsAccepted(y, 1 - uniform))
                    return shifted * root * (root * root);
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private bool IsAccepted(double y, double uniform) =>
            y > -1 && Math.Log(uniform) < 3 * shifted * (Math.Log(1 + y) - y + y * y / 2 - y * y * y / 3);
    }
}
