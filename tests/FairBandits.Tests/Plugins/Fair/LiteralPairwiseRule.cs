using FairBandits.Fair;

namespace FairBandits.Tests.Plugins.Fair;

/// <summary>The rule of docs/proofs/pairwise-fair.md, with every pair tested in every round.</summary>
internal sealed class LiteralPairwiseRule(
    PairTest test, int arms, double delta, double rho, double sigma, double tolerance = 0)
{
    private readonly double[] pulls = new double[arms], sums = new double[arms], scores = new double[arms], variances = new double[arms];
    private double centre = 0.5;
    private int round, lastRecentring;

    public int[] Active { get; private set; } = [.. Enumerable.Range(0, arms)];

    public int Cuts { get; private set; }

    public int BlockedByDistantPair { get; private set; }

    public (double Pulls, double Sum, double Score, double Variance) this[int arm] => (pulls[arm], sums[arm], scores[arm], variances[arm]);

    public void Learn(int arm, double reward)
    {
        (pulls[arm], sums[arm], scores[arm]) = (pulls[arm] + 1, sums[arm] + reward, scores[arm] + (reward - centre));
        variances[arm] += reward * (1 - centre) * (1 - centre) + (1 - reward) * centre * centre + tolerance / 2;

        int[] ranked = [.. Active.OrderByDescending(i => test == PairTest.Centred ? scores[i] : sums[i] / pulls[i])];
        for (int size = 1; size < ranked.Length; size++)
        {
            if (!Beats(ranked[size - 1], ranked[size]))
                continue;
            if (ranked[..size].All(i => ranked[size..].All(j => Beats(i, j))))
            {
                (Active, Cuts) = ([.. ranked[..size].Order()], Cuts + 1);
                break;
            }

            BlockedByDistantPair++;
        }

        if (++round != lastRecentring + arms + lastRecentring / 8)
            return;
        double pooled = Active.Sum(i => sums[i]) / Active.Sum(i => pulls[i]);
        int[] better = [.. Active.Where(i => sums[i] / pulls[i] >= pooled - 1e-12)];
        (centre, lastRecentring) = ((1 + better.Sum(i => sums[i])) / (2 + better.Sum(i => pulls[i])), round);
    }

    private bool Beats(int i, int j)
    {
        double allPairs = arms * (arms - 1) / 2;
        if (test == PairTest.Centred)
        {
            double alpha = delta / (tolerance > 0 ? allPairs : (4 * arms - 2) / 3 + delta / 2);
            double total = variances[i] + variances[j] + rho / 2;
            return scores[i] - scores[j] + tolerance / 2 * (pulls[i] + pulls[j])
                > Math.Sqrt(2 * total * Math.Log(Math.Sqrt(total / (rho / 2)) / (2 * alpha) + 0.5));
        }

        if (pulls[i] == 0 || pulls[j] == 0)
            return false;
        double gap = sums[i] / pulls[i] - sums[j] / pulls[j] + tolerance;
        double pairs = test == PairTest.Means && tolerance == 0 ? arms - 1 : allPairs;
        return gap > 0 && gap * gap / (2 * sigma * sigma * ((pulls[i] + rho) / (pulls[i] * pulls[i]) + (pulls[j] + rho) / (pulls[j] * pulls[j])))
            > Math.Log(pairs / delta) + Math.Log((1 + pulls[i] / rho) * (1 + pulls[j] / rho)) / 2;
    }
}
