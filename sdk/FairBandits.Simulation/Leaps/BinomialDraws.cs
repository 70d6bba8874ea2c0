using System.Numerics;

namespace FairBandits.Simulation;

/// <summary>Binomial draws that are exact for any number of trials, in constant expected time.</summary>
internal static class BinomialDraws
{
    private const int LeastMeanForRejection = 10;
    private const int MostTossedCoins = 12 * 64;

    public static long NextBinomial(this RandomStream random, long trials, double probability)
    {
        if (probability > 0.5)
            return trials - random.NextBinomial(trials, 1 - probability);
        return trials * probability < LeastMeanForRejection
            ? ByInversion(random, trials, probability)
            : ByRejection(random, trials, probability);
    }

    /// <summary>The heads among this many fair coins.</summary>
    public static long NextHeads(this RandomStream random, long coins)
    {
        if (coins > MostTossedCoins)
            return ByRejection(random, coins, 0.5);

        long heads = 0;
        for (; coins >= 64; coins -= 64)
            heads += BitOperations.PopCount(random.NextUInt64());
        return heads + BitOperations.PopCount(random.NextUInt64() & ((1UL << (int)coins) - 1));
    }

    private static long ByInversion(RandomStream random, long trials, double probability)
    {
        double odds = probability / (1 - probability);
        double massOfNone = Math.Exp(trials * LogOfComplement(probability));
        while (true)
        {
            // Rounding can leave a sliver of the uniform beyond all the masses, and then it is drawn again.
            double rest = random.NextDouble(), mass = massOfNone;
            for (long count = 0; mass > 0; count++)
            {
                if (rest < mass)
                    return count;
                rest -= mass;
                mass *= odds * (trials - count) / (count + 1);
            }
        }
    }

    // ln(1 − p), without the rounding of 1 − p that a trillion trials would magnify.
    private static double LogOfComplement(double probability)
    {
        double complement = 1 - probability;
        return complement == 1 ? -probability : Math.Log(complement) * probability / (1 - complement);
    }

    // Hörmann's transformed rejection (BTRS), with its constants. Counts are offsets from the mode, which keeps digits.
    private static long ByRejection(RandomStream random, long trials, double probability)
    {
        double mean = trials * probability, variance = mean * (1 - probability), deviation = Math.Sqrt(variance);
        double mode = Math.Floor(mean + probability), centre = mean - mode + 0.5;
        double slope = 1.15 + 2.53 * deviation, tail = -0.0873 + 0.0248 * slope + 0.01 * probability;
        while (true)
        {
            double across = random.NextDouble() - 0.5, height = random.NextDouble(), edge = 0.5 - Math.Abs(across);
            double offset = Math.Floor((2 * tail / edge + slope) * across + centre);
            if (edge >= 0.07 && height * slope <= 0.92 * slope - 4.2)
                return (long)(mode + offset);
            if (!(offset >= -mode && offset <= trials - mode))
                continue;

            height *= (2.83 + 5.1 / slope) * deviation / (tail / (edge * edge) + slope);
            if (IsUnderMass(height, trials, probability, mode, offset))
                return (long)(mode + offset);
        }
    }

    /// <summary>Whether the mass at an offset from the mode is at least this share of the mass at the mode.</summary>
    private static bool IsUnderMass(double share, double trials, double probability, double mode, double offset)
    {
        // The normal curve and a bound on its error (Kachitvichyanukul and Schmeiser) settle all but about 1 in √n.
        double precision = 1 / (trials * probability * (1 - probability)), distance = Math.Abs(offset);
        if ((distance + 1) * precision < 0.5)
        {
            double excess = Math.Log(share) + distance * distance * precision / 2;
            double error = distance * precision * (((distance / 3 + 0.625) * distance + 1.0 / 6) * precision + 0.5);
            if (Math.Abs(excess) > error)
                return excess < 0;
        }

        // The rest multiply out the ratios of neighbouring masses, so no ln n! has to cancel.
        double odds = probability / (1 - probability), ratio = 1;
        for (double count = mode; count < mode + offset && ratio >= share; count++)
            ratio *= odds * (trials - count) / (count + 1);
        for (double count = mode; count > mode + offset && ratio >= share; count--)
            ratio *= count / (odds * (trials - count + 1));
        return ratio >= share;
    }
}
