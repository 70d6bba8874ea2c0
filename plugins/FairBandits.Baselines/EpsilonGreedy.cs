namespace FairBandits.Baselines;

[Component("epsilon-greedy", "Plays uniformly with probability ε, else the highest mean so far, unpulled arms first. Not fair.")]
public sealed record EpsilonGreedyOptions : AlgorithmOptions
{
    [Parameter("The chance of playing uniformly in a round.", Min = 0, Max = 1)]
    public double Epsilon { get; init; } = 0.1;

    public override WorldFeatures Serves => Scoring.Worlds;

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new EpsilonGreedy(problem.Arms, Epsilon, countsLeaders: problem.IsPlain);
}

// One rule, summed in two ways that round differently. Each world keeps its way, so that a seed keeps its last digits.
internal sealed class EpsilonGreedy(int arms, double epsilon, bool countsLeaders) : IAlgorithm
{
    private readonly double[] pulls = new double[arms], sums = new double[arms], probabilities = new double[arms];
    private readonly double[] means = [.. Enumerable.Repeat(double.PositiveInfinity, arms)];

    public void Decide(Contexts contexts, Distribution distribution)
    {
        if (!countsLeaders)
        {
            MixAmongPresent(contexts, distribution);
            return;
        }

        double highest = means.Max(), exploring = epsilon / means.Length, exploiting = (1 - epsilon) / means.AsSpan().Count(highest);
        for (int arm = 0; arm < means.Length; arm++)
            probabilities[arm] = means[arm] == highest ? exploring + exploiting : exploring;
        distribution.SetProbabilities(probabilities);
    }

    public void Learn(Contexts contexts, int arm, double reward) => means[arm] = (sums[arm] += reward) / ++pulls[arm];

    private void MixAmongPresent(Contexts contexts, Distribution distribution)
    {
        distribution.SetBest(means);
        double exploring = epsilon * contexts.Places / contexts.Present.Length;
        for (int arm = 0; arm < means.Length; arm++)
            probabilities[arm] = contexts.IsPresent(arm) ? exploring + (1 - epsilon) * distribution[arm] : 0;
        distribution.SetProbabilities(probabilities);
    }
}
