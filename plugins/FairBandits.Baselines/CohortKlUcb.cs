namespace FairBandits.Baselines;

/// <summary>
/// KL-UCB for worlds in which a round is not one reward. It solves for the index of every arm present.
/// </summary>
internal sealed class CohortKlUcb(int arms, RewardModel rewards) : IAlgorithm, IRoundAware
{
    private readonly double[] pulls = new double[arms], sums = new double[arms], entropies = new double[arms];
    private readonly double[] indices = new double[arms];
    private long round = 1;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        double budget = Math.Log(round);
        foreach (int arm in contexts.Present)
            indices[arm] = KlIndex.Of(pulls[arm], sums[arm], entropies[arm], budget, rewards);
        distribution.SetBest(indices);
    }

    public void Learn(Contexts contexts, int arm, double reward) =>
        entropies[arm] = KlIndex.Entropy((sums[arm] += reward) / ++pulls[arm]);

    public void EndRound(ReadOnlySpan<int> pulled) => round++;
}
