namespace FairBandits.Notions;

/// <summary>
/// For rewards of 0 or 1, each present arm's chance that its reward would win it a place, with ties split evenly.
/// </summary>
internal sealed class WinningChances(Problem problem)
{
    // The integrand is below exp(−v·(Σf − 1)). Past this exponent nothing is left of it, and up to there 32 nodes are
    // exact to rounding, however many arms there are.
    private const double LastExponent = 40;
    private const int MostNodes = 32;

    private readonly (double Point, double Weight)[] nodes =
        GaussLegendre.Nodes(Math.Min(MostNodes, (problem.Arms + 1) / 2));
    private readonly double[] chances = new double[problem.Arms];
    private readonly double[] earlier = new double[problem.Places > 1 ? problem.Arms * problem.Arms : 0];
    private readonly double[] ifOne = new double[problem.Arms], ifZero = new double[problem.Arms];

    public static void Require(Problem problem)
    {
        if (problem.Rewards.IsNoiseless)
            throw new RefusalException(
                "it is about the chance that an arm's noisy reward of 0 or 1 is the highest, and here each reward "
                + "equals its mean. Use Bernoulli rewards, or judge by the notion \"merit\".");
        if (!problem.Rewards.IsBinary)
            throw new RefusalException(
                "it compares rewards of 0 or 1, and these can take other values. Use Bernoulli rewards.");
        Limits.RequireRoom(problem.Places > 1 ? sizeof(double) * Math.Pow(problem.Arms, 2) : 0);
    }

    public ReadOnlySpan<double> Of(ReadOnlySpan<double> means, Contexts contexts)
    {
        Array.Clear(chances);
        if (contexts.Places == 1)
            ForOnePlace(means, contexts.Present);
        else if (contexts.Places > 1)
            ForCohort(means, contexts.Present, contexts.Places);
        return chances;
    }

    // Pᵢ = fᵢ ∫₀¹ Πⱼ≠ᵢ (1 − fⱼv) dv + Πⱼ(1 − fⱼ)/k.
    private void ForOnePlace(ReadOnlySpan<double> means, ReadOnlySpan<int> present)
    {
        double total = 0, allFail = 1;
        foreach (int arm in present)
        {
            total += means[arm];
            allFail *= 1 - means[arm];
        }

        double reach = total - 1 > LastExponent ? LastExponent / (total - 1) : 1;
        foreach (var (point, weight) in nodes)
        {
            double v = reach * point, product = reach * weight;
            foreach (int arm in present)
                product *= 1 - means[arm] * v;
            foreach (int arm in present)
                chances[arm] += means[arm] * product / (1 - means[arm] * v);
        }

        foreach (int arm in present)
            chances[arm] += allFail / present.Length;
    }

    // Row r of `earlier` is the law of the successes among the first r arms. Going back, ifOne[n] and ifZero[n] are an
    // arm's chance after its own reward and n such successes, averaged over the arms after it.
    private void ForCohort(ReadOnlySpan<double> means, ReadOnlySpan<int> present, int places)
    {
        int count = present.Length;
        Array.Clear(earlier, 0, count * count);
        earlier[0] = 1;
        for (int row = 1; row < count; row++)
        {
            double mean = means[present[row - 1]];
            for (int n = 0; n < row; n++)
            {
                earlier[row * count + n] += (1 - mean) * earlier[(row - 1) * count + n];
                earlier[row * count + n + 1] += mean * earlier[(row - 1) * count + n];
            }
        }

        for (int n = 0; n < count; n++)
        {
            ifOne[n] = Math.Min(1, places / (n + 1.0));
            ifZero[n] = Math.Max(0, places - n) / (double)(count - n);
        }

        for (int row = count - 1; row >= 0; row--)
        {
            double mean = means[present[row]], chance = 0;
            for (int n = 0; n <= row; n++)
                chance += earlier[row * count + n] * (mean * ifOne[n] + (1 - mean) * ifZero[n]);
            chances[present[row]] = Math.Min(1, chance);
            for (int n = 0; n < row; n++)
            {
                ifOne[n] += mean * (ifOne[n + 1] - ifOne[n]);
                ifZero[n] += mean * (ifZero[n + 1] - ifZero[n]);
            }
        }
    }
}
