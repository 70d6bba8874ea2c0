namespace FairBandits.Simulation;

/// <summary>Exact binomial tails, which keep their relative precision for any number of trials.</summary>
internal static class Binomial
{
    private const double Negligible = 1e-17;

    /// <summary>The chance of at least <paramref name="count"/> successes.</summary>
    public static double UpperTail(long count, long trials, double probability)
    {
        if (count <= 0 || count > trials)
            return count <= 0 ? 1 : 0;
        if (probability is 0 or 1)
            return probability;
        return count > trials * probability
            ? SumAwayFromMean(count, trials, probability, 1 - probability)
            : 1 - SumAwayFromMean(trials - count + 1, trials, 1 - probability, probability);
    }

    private static double SumAwayFromMean(long count, long trials, double success, double failure)
    {
        double term = Mass(count, trials, success, failure);
        double sum = term;
        for (long successes = count; successes < trials && term > Negligible * sum; successes++)
        {
            term *= (trials - successes) * success / ((successes + 1) * failure);
            sum += term;
        }

        return sum;
    }

    // Stirling's formula with its error terms. The large logarithms cancel on paper here, rather than in rounding.
    private static double Mass(double successes, double trials, double success, double failure)
    {
        double failures = trials - successes;
        double divergence = Deviance(successes, trials * success) + Deviance(failures, trials * failure);
        if (failures == 0)
            return Math.Exp(-divergence);
        double errors = StirlingError(trials) - StirlingError(successes) - StirlingError(failures);
        return Math.Exp(errors - divergence) * Math.Sqrt(trials / (2 * Math.PI * successes * failures));
    }

    /// <summary>x ln(x/mean) + mean − x.</summary>
    private static double Deviance(double count, double mean)
    {
        if (count == 0)
            return mean;
        double ratio = (count - mean) / (count + mean);
        if (Math.Abs(ratio) > 0.1)
            return count * Math.Log(count / mean) + mean - count;
        double sum = (count - mean) * ratio;
        double power = 2 * count * ratio;
        for (int odd = 3; odd < 20; odd += 2)
        {
            power *= ratio * ratio;
            sum += power / odd;
        }

        return sum;
    }

    /// <summary>ln n! − ln(√(2πn)·(n/e)ⁿ).</summary>
    private static double StirlingError(double n)
    {
        if (n < 30)
            return StirlingError(n + 1) + (n + 0.5) * Math.Log(1 + 1 / n) - 1;
        double square = n * n;
        return (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - 1 / (1680 * square)) / square) / square) / n;
    }
}
