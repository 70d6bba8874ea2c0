namespace FairBandits.Sequels;

[Component("min-rate", "A rule: in every round, each arm's chance averaged over all contexts is at least a rate.",
    Example = """{ "rate": 0.1 }""")]
public sealed record MinRateOptions : NotionOptions
{
    [Parameter("The least chance of each arm, v: at most 1/k.", Min = 0, Max = 1)]
    public required double Rate { get; init; }

    public override bool IsRule => true;

    public override bool HasBenchmark => true;

    public override WorldFeatures Serves => WorldFeatures.Delays | WorldFeatures.Drift | WorldFeatures.Reaction
        | WorldFeatures.DelayedReaction | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        KnownRounds.Require(problem);
        if (Rate > 1.0 / problem.Arms)
            throw new RefusalException($"no policy gives each of {problem.Arms:N0} arms {Rate}. Lower \"rate\".");
    }

    public override INotion Create(Problem problem) => new MinRate(new KnownRounds(problem), problem.Arms, Rate);
}

/// <summary>After Chen, Cuellar, Luo, Modi, Nemlekar and Nikolaidis (2020).</summary>
internal sealed class MinRate(KnownRounds rounds, int arms, double rate) : INotion
{
    private const double Rounding = 1e-9;

    private readonly BestFlooredPolicy best = new(rounds.Chances, arms, rate);
    private readonly double[] marginals = new double[arms], means = new double[rounds.Count * arms];
    private double benchmark = double.NaN;

    public Judgement Judge(Tick tick)
    {
        int current = rounds.Find(tick.Contexts)
            ?? throw new InvalidOperationException("This round is not among the environment's PossibleRounds.");
        if (ReadMeans(tick, current) || double.IsNaN(benchmark))
            benchmark = best.Reward(means);

        Array.Clear(marginals);
        double reward = 0;
        for (int round = 0; round < rounds.Count; round++)
        {
            var policy = round == current ? tick.Distribution! : tick.Ask(rounds.Contexts[round]);
            foreach (int arm in policy.Support)
            {
                double chance = rounds.Chances[round] * policy[arm];
                marginals[arm] += chance;
                reward += chance * means[round * arms + arm];
            }
        }

        double shortfall = rate - marginals.Min();
        bool isShort = shortfall > Rounding;
        return new Judgement(isShort ? shortfall : 0, isShort) { Regret = benchmark - reward };
    }

    public string Explain(Tick tick)
    {
        double least = marginals.Min();
        return $"{tick.NameOf(Array.IndexOf(marginals, least))} has a chance of {least:G4} over all contexts, "
            + $"and the rate is {rate}.";
    }

    /// <returns>Whether any mean has changed.</returns>
    private bool ReadMeans(Tick tick, int current)
    {
        bool changed = false;
        for (int round = 0; round < rounds.Count; round++)
        {
            for (int arm = 0; arm < arms; arm++)
            {
                double mean = rounds.Count == 1 ? tick.Means[arm] : MeanAt(tick, round, arm);
                // A wrapper that changes means, and passes MeanAt on, would otherwise get a wrong benchmark.
                if (round == current && Math.Abs(mean - tick.Means[arm]) > Rounding * (1 + Math.Abs(mean)))
                    throw new InvalidOperationException("The environment's MeanAt contradicts this round's means.");
                changed |= mean != means[round * arms + arm];
                means[round * arms + arm] = mean;
            }
        }

        return changed;
    }

    private double MeanAt(Tick tick, int round, int arm) => tick.MeanAt(arm, rounds.Contexts[round][arm])
        ?? throw new InvalidOperationException("Its benchmark needs the environment's state to implement MeanAt.");
}
