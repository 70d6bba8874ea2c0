namespace FairBandits.Simulation;

/// <summary>Audits every round from the distribution that the algorithm states.</summary>
internal sealed class ExactAudit(double[] means, Distribution distribution) : Audit(means)
{
    private long? firstUnevenRound;

    public override long Judge(long round, bool meansMoved)
    {
        Open(round, meansMoved);
        var support = distribution.Support;
        if (support.IsEmpty)
            throw new NonsenseException("Decide set no distribution.");

        if (distribution.IsWeighted)
            JudgeWeights(round, support);
        else
            JudgeUniform(round, support);
        return distribution.Revision;
    }

    public override long RoundsAudited(long rounds) => rounds;

    public override long? UniformRounds(long rounds) => firstUnevenRound - 1 ?? rounds;

    // Uniform play on a set is fair exactly when every arm outside it is worse than the worst inside.
    private void JudgeUniform(long round, ReadOnlySpan<int> support)
    {
        double shortfall = 0, worstPlayed = BestMean;
        foreach (int arm in support)
        {
            shortfall += BestMean - Means[arm];
            worstPlayed = double.MinNative(worstPlayed, Means[arm]);
        }

        Ledger.RegretPerRound = shortfall / support.Length;
        if (support.Length == Means.Length)
            return;

        firstUnevenRound ??= round;
        int noWorse = 0;
        foreach (double mean in Means)
            noWorse += mean >= worstPlayed ? 1 : 0;
        if (noWorse == support.Length)
            return;

        if (support.Length > 1)
        {
            CompareAllArms(new Probability(distribution));
            return;
        }

        for (int arm = 0; arm < Means.Length; arm++)
        {
            if (Means[arm] >= worstPlayed && arm != support[0])
                Ledger.PassOver(arm, Means[arm] == worstPlayed);
        }
    }

    private void JudgeWeights(long round, ReadOnlySpan<int> support)
    {
        double regret = 0, most = 0, least = support.Length == Means.Length ? 1 : 0;
        foreach (int arm in support)
        {
            double probability = distribution[arm];
            regret += probability * (BestMean - Means[arm]);
            (most, least) = (double.MaxNative(most, probability), double.MinNative(least, probability));
        }

        Ledger.RegretPerRound = regret;
        if (most - least <= Distribution.Tolerance)
            return;
        firstUnevenRound ??= round;
        CompareAllArms(new Probability(distribution));
    }
}
