namespace FairBandits.Notions;

[Component("calibrated-thompson",
    "Plays each arm with the posterior chance that its reward is the highest. It aims at calibration.")]
public sealed record CalibratedThompsonOptions : AlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment) => WinningChances.Require(problem);

    public override IAlgorithm Create(Problem problem, RandomStream random) => new CalibratedThompson(problem);
}

/// <summary>
/// After Liu, Radanovic, Dimitrakakis, Mandal and Parkes (2017): draw a mean from each Beta(½,½) posterior, then a
/// reward from it, and play the highest. Such a reward is 1 with the posterior mean, so the distribution can be stated.
/// </summary>
internal sealed class CalibratedThompson(Problem problem) : IAlgorithm
{
    private readonly WinningChances winning = new(problem);
    private readonly double[] pulls = new double[problem.Arms], successes = new double[problem.Arms];
    private readonly double[] posteriorMeans = [.. Enumerable.Repeat(0.5, problem.Arms)];

    public void Decide(Contexts contexts, Distribution distribution) =>
        distribution.SetProbabilities(winning.Of(posteriorMeans, contexts));

    public void Learn(Contexts contexts, int arm, double reward)
    {
        pulls[arm]++;
        successes[arm] += reward;
        posteriorMeans[arm] = (successes[arm] + 0.5) / (pulls[arm] + 1);
    }
}
