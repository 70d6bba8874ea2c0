using System.Runtime.CompilerServices;

namespace FairBandits.Baselines;

/// <summary>
/// Thompson sampling with the same law and far fewer draws. A bar is set a little under the best arm. Only the
/// contenders, which often clear it, are drawn in every round. If one of them does, an outsider matters only above the
/// bar, and one uniform number says whether any comes close.
/// </summary>
internal sealed class ThinnedThompson(Problem problem, RandomStream rounding) : ISampler
{
    // These three change only the cost of a round.
    private const double DeviationsUnderBest = 2.25, ChanceOfContender = 0.15;
    private const int RoundsPerRoundOfPatience = 8;

    private readonly Posterior[] posteriors = [.. Enumerable.Repeat(new Posterior(), problem.Arms)];
    private readonly PosteriorTail[] tails =
        [.. Enumerable.Repeat(new PosteriorTail(new Posterior(), 0), problem.Arms)];
    // The contenders, then the outsiders.
    private readonly int[] order = [.. Enumerable.Range(0, problem.Arms)];
    // At each outsider's place, the chance that it or one before it makes a proposal.
    private readonly double[] chanceUpTo = new double[problem.Arms];
    private readonly double[] draws = new double[problem.Arms];
    private int contenders = problem.Arms;
    private double bar;
    // Cohorts need every draw, so there it never aims.
    private long nextAim = problem.IsPlain ? 0 : long.MaxValue;
    private long rewards;

    public int Draw(Contexts contexts, RandomStream random)
    {
        var best = Highest(order.AsSpan(0, contenders), (0, double.NegativeInfinity), random);
        if (best.Draw <= bar)
            return Highest(order.AsSpan(contenders), best, random).Arm;
        double uniform = random.NextDouble();
        return uniform < chanceUpTo[^1] ? AfterChallenges(best, uniform, random) : best.Arm;
    }

    public void DrawCohort(Contexts contexts, RandomStream random, Distribution drawn)
    {
        foreach (int arm in contexts.Present)
            draws[arm] = posteriors[arm].Draw(random);
        drawn.SetBest(draws);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        posteriors[arm].Add(rounding.NextBernoulli(reward) == 1);
        if (++rewards >= nextAim || tails[arm].Chance < ChanceOfContender)
            Aim();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Arm, double Draw) Highest(ReadOnlySpan<int> among, (int Arm, double Draw) best, RandomStream random)
    {
        var (winner, highest) = best;
        foreach (int arm in among)
        {
            double draw = posteriors[arm].Draw(random);
            // No branch, since it would be mispredicted.
            winner += (arm - winner) * (draw > highest ? 1 : 0);
            highest = double.MaxNative(highest, draw);
        }

        return (winner, highest);
    }

    private int AfterChallenges((int Arm, double Draw) best, double uniform, RandomStream random)
    {
        int first = contenders;
        while (uniform >= chanceUpTo[first])
            first++;
        for (int place = first; place < order.Length; place++)
        {
            ref var tail = ref tails[order[place]];
            bool proposes = place == first || random.NextDouble() < tail.Chance;
            if (proposes && tail.Challenge(best.Draw, random) is var draw && draw > best.Draw)
                best = (order[place], draw);
        }

        return best.Arm;
    }

    private void Aim()
    {
        bar = 0;
        foreach (ref var posterior in posteriors.AsSpan())
            bar = Math.Max(bar, posterior.MeanLess(DeviationsUnderBest));

        contenders = 0;
        for (int arm = 0, last = order.Length; arm < order.Length; arm++)
        {
            tails[arm] = new PosteriorTail(posteriors[arm], bar);
            order[tails[arm].Chance < ChanceOfContender ? --last : contenders++] = arm;
        }

        double chance = chanceUpTo[^1] = 0;
        for (int place = contenders; place < order.Length; place++)
            chanceUpTo[place] = chance += (1 - chance) * tails[order[place]].Chance;
        nextAim = rewards + order.Length + rewards / RoundsPerRoundOfPatience;
    }
}
