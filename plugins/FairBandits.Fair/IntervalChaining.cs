namespace FairBandits.Fair;

[Component("interval-chaining", "Fair for linear functions: plays uniformly among the arms chained to the best ridge-regression interval.")]
public sealed record IntervalChainingOptions : FairAlgorithmOptions
{
    [Parameter("Whether to fit one weight vector to the rewards of all arms. The environment must say that they share one.")]
    public bool Shared { get; init; }

    public override WorldFeatures Serves => Assumptions.Worlds;

    public override IReadOnlyList<Assumption> Assumes => [Assumptions.LinearMeans];

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Dimension == 0)
            throw new RefusalException("it needs contexts, and this environment has none. Use \"fair-bandits\" for fixed means.");
        if (Shared && !problem.SharesWeights)
            throw new RefusalException(
                "\"shared\" needs arms that all have the same weights, and this environment does not say that they do. "
                + "Remove \"shared\".");
        Limits.RequireRoom((Shared ? 1 : problem.Arms) * RidgeRegression.StateBytes(problem.Dimension));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new IntervalChaining(problem, Delta, Shared);
}

/// <summary>
/// Chains the intervals x·θ̂ ± β‖x‖ of a ridge model for each arm, after RidgeFair (Joseph, Kearns, Morgenstern, Neel and
/// Roth, "Rawlsian Fairness for Machine Learning"). Each arm's β holds for all contexts and rounds with probability 1 − δ/k.
/// </summary>
internal sealed class IntervalChaining : IAlgorithm, IIntervalSource
{
    private readonly RidgeIntervals intervals;

    public IntervalChaining(Problem problem, double delta, bool isShared)
    {
        double noiseScale = problem.Rewards.Scale, weightNorm = problem.WeightNorm();
        double deltaOfOneModel = isShared ? delta : delta / problem.Arms;
        intervals = new RidgeIntervals(
            problem, lambda: 1, model => model.ConfidenceRadius(noiseScale, weightNorm, deltaOfOneModel), isShared);
    }

    public void Decide(Contexts contexts, Distribution distribution) => intervals.PlayChain(contexts, distribution);

    public void Learn(Contexts contexts, int arm, double reward) => intervals.Update(arm, contexts[arm], reward);

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
        intervals.Interval(arm, context);
}
