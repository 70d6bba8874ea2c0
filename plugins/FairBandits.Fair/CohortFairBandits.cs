namespace FairBandits.Fair;

/// <summary>
/// FairBandits with several places, absent arms or delays. It chains afresh in every round and drops no arm for good.
/// The argument is in docs/reference/worlds.md.
/// </summary>
internal sealed class CohortFairBandits(Problem problem, double delta) : IAlgorithm, IIntervalSource, IRoundAware
{
    private readonly SampleMean[] arms = new SampleMean[problem.Arms];
    private readonly double[] lower = [.. Enumerable.Repeat(problem.Rewards.Lowest, problem.Arms)];
    private readonly double[] upper = [.. Enumerable.Repeat(problem.Rewards.Highest, problem.Arms)];
    private readonly double varianceFactor = problem.Rewards.IsBounded ? 0.5 : 2 * Math.Pow(problem.Rewards.Scale, 2);
    private readonly double rootOfArms = Math.Sqrt(problem.Arms);
    private readonly double logOfDelta = Math.Log(3 * delta);
    private long round = 1;

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetChain(lower, upper);

    public void Learn(Contexts contexts, int arm, double reward)
    {
        ref var sample = ref arms[arm];
        if (!sample.Add(reward))
            return;
        sample.Review();

        // The paper's t + 1, raised where need be so that the chances of all (arm, pulls) sum to δ.
        double time = Math.Max(round + 1, rootOfArms * sample.Pulls);
        double halfWidth = Math.Sqrt(varianceFactor * (2 * Math.Log(Math.PI * time) - logOfDelta) / sample.Pulls);
        lower[arm] = sample.Offset(-halfWidth);
        upper[arm] = sample.Offset(halfWidth);
    }

    public void EndRound(ReadOnlySpan<int> pulled) => round++;

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) => (lower[arm], upper[arm]);
}
