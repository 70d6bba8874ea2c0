namespace FairBandits.Baselines;

/// <summary>KL-UCB's index: the highest q with n·kl(mean, q) within a budget.</summary>
internal static class KlIndex
{
    private const double BelowOne = 1 - 1e-15;

    public static double Entropy(double mean) =>
        mean is > 0 and < 1 ? -mean * Math.Log(mean) - (1 - mean) * Math.Log(1 - mean) : 0;

    public static double Of(double pulls, double sum, double entropy, double budget, RewardModel rewards)
    {
        if (pulls == 0)
            return double.PositiveInfinity;
        double mean = sum / pulls, allowed = budget / pulls;
        if (!rewards.IsBounded)
            return mean + rewards.Scale * Math.Sqrt(2 * allowed);
        if (mean >= BelowOne)
            return 1;

        // kl is convex in q, so Newton's method falls to the root from any q above it. Both of these are above it.
        double pinsker = mean + Math.Sqrt(allowed / 2), tail = 1 - Math.Exp(-(allowed + entropy) / (1 - mean));
        for (double q = Math.Min(Math.Min(pinsker, tail), BelowOne); ;)
        {
            double excess = -entropy - mean * Math.Log(q) - (1 - mean) * Math.Log(1 - q) - allowed;
            double step = excess * q * (1 - q) / (q - mean);
            if (!(step > 1e-12 * (1 - q) + 2e-16))
                return q;
            q -= step;
        }
    }
}
