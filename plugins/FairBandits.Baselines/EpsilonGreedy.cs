namespace FairBandits.Baselines;

[Component("epsilon-greedy", "Plays uniformly with probability ε, else the highest mean so far, unpulled arms first. Not fair.")]
public sealed record EpsilonGreedyOptions : AlgorithmOptions
{
    [Parameter("The chance of playing uniformly in a round.", Min = 0, Max = 1)]
    public double Epsilon { get; init; } = 0.1;

    public override WorldFeatures Serves => WorldFeatures.FixedFunctions;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new EpsilonGreedy(problem, Epsilon);
}

internal sealed class EpsilonGreedy(Problem problem, double epsilon) : IAlgorithm
{
    private readonly double[] pulls = new double[problem.Arms], sums = new double[problem.Arms];
    private readonly double[] means = [.. Enumerable.Repeat(double.PositiveInfinity, problem.Arms)];
    private readonly double[] chances = new double[problem.Arms];
    // Counting the leaders and asking the distribution round differently, and a seed must keep its last digits.
    private readonly bool countsLeaders = problem.IsPlain;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        double exploring = epsilon * contexts.Places / contexts.Present.Length;
        if (countsLeaders)
        {
            double highest = means.Max(), exploiting = (1 - epsilon) / means.AsSpan().Count(highest);
            for (int arm = 0; arm < means.Length; arm++)
                chances[arm] = means[arm] == highest ? exploring + exploiting : exploring;
        }
        else
        {
            distribution.SetBest(means);
            for (int arm = 0; arm < means.Length; arm++)
                chances[arm] = contexts.IsPresent(arm) ? exploring + (1 - epsilon) * distribution[arm] : 0;
        }

        distribution.SetProbabilities(chances);
    }

    public void Learn(Contexts contexts, int arm, double reward) => means[arm] = (sums[arm] += reward) / ++pulls[arm];
}
