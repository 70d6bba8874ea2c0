using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairBandits.Simulation;

/// <summary>Audits every round from the distribution that the algorithm states.</summary>
internal sealed class ExactAudit(double[] means, Distribution distribution) : Audit(means)
{
    // Ranking the arms costs about as much as this many verdicts without it.
    private const int VerdictsBeforeRanking = 32;

    private long? firstUnevenRound;
    private long verdictsOnTheseMeans;

    public override long Judge(long round, bool meansMoved)
    {
        Open(round, meansMoved);
        verdictsOnTheseMeans = meansMoved ? 0 : verdictsOnTheseMeans + 1;
        if (verdictsOnTheseMeans == VerdictsBeforeRanking)
            Ledger.Rank(Means);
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
        if (verdictsOnTheseMeans >= VerdictsBeforeRanking)
            Ledger.JudgeByRank(support);
        else if (support.Length == 1)
            PassOverAllNoWorseThan(support[0]);
        else if (CountFrom(worstPlayed) > support.Length)
            CompareAllArms(new Probability(distribution));
    }

    private int CountFrom(double least)
    {
        int count = 0;
        foreach (double mean in Means)
            count += mean >= least ? 1 : 0;
        return count;
    }

    // One word holds the hits of 64 arms, so that no branch depends on where they lie.
    private void PassOverAllNoWorseThan(int played)
    {
        double own = Means[played];
        for (int start = 0; start < Means.Length; start += 64)
        {
            var word = Means.AsSpan(start, Math.Min(64, Means.Length - start));
            ulong hits = 0;
            int at = 0;
            foreach (var four in MemoryMarshal.Cast<double, Vector256<double>>(word))
            {
                hits |= (ulong)Vector256.GreaterThanOrEqual(four, Vector256.Create(own)).ExtractMostSignificantBits() << at;
                at += 4;
            }

            for (; at < word.Length; at++)
                hits |= (word[at] >= own ? 1UL : 0) << at;
            for (hits &= ~(played - start is >= 0 and < 64 ? 1UL << played : 0); hits != 0; hits &= hits - 1)
            {
                int arm = start + BitOperations.TrailingZeroCount(hits);
                Ledger.PassOver(arm, Means[arm] == own);
            }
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
