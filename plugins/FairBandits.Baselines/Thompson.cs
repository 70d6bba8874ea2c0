namespace FairBandits.Baselines;

[Component("thompson", "Thompson sampling from a Beta(1,1) prior on each arm's mean. Sampling-only; not fair.")]
public sealed record ThompsonOptions : SamplerOptions
{
    public override WorldFeatures Serves => Scoring.Worlds;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!problem.Rewards.IsBounded)
            throw new RefusalException("its Beta prior needs rewards in [0,1], and these are unbounded. Use \"ucb1\" or \"kl-ucb\".");
    }

    public override ISampler Create(Problem problem, RandomStream random) =>
        problem.MayChangeDigits ? new ThinnedThompson(problem, random) : new Thompson(problem.Arms, random);
}

/// <summary>Thompson sampling. A reward between 0 and 1 counts as a success with that probability (Agrawal and Goyal, 2012).</summary>
internal sealed class Thompson(int arms, RandomStream rounding) : ISampler
{
    // For each arm in turn, 1 + successes and 1 + failures. A Beta draw is the first's share of two Gamma draws.
    private readonly double[] shapes = [.. Enumerable.Repeat(1.0, 2 * arms)];
    private readonly double[] gammas = new double[2 * arms];
    private readonly double[] draws = new double[arms];

    public int Draw(Contexts contexts, RandomStream random)
    {
        random.FillGamma(shapes, gammas);
        var (best, highest) = (0, double.NegativeInfinity);
        for (int arm = 0; arm < arms; arm++)
        {
            double mean = gammas[2 * arm] / (gammas[2 * arm] + gammas[2 * arm + 1]);
            if (mean > highest)
                (best, highest) = (arm, mean);
        }

        return best;
    }

    public void DrawCohort(Contexts contexts, RandomStream random, Distribution drawn)
    {
        random.FillGamma(shapes, gammas);
        for (int arm = 0; arm < arms; arm++)
            draws[arm] = gammas[2 * arm] / (gammas[2 * arm] + gammas[2 * arm + 1]);
        drawn.SetBest(draws);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        double success = rounding.NextBernoulli(reward);
        shapes[2 * arm] += success;
        shapes[2 * arm + 1] += 1 - success;
    }
}
