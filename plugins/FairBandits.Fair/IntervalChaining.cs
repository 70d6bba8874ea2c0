namespace FairBandits.Fair;

[Component("interval-chaining", "Fair for linear functions: plays uniformly among the arms chained to the best ridge-regression interval.")]
public sealed record IntervalChainingOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions;

    public override IReadOnlyList<Assumption> Assumes => [Assumptions.LinearMeans];

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Dimension == 0)
            throw new RefusalException("it needs contexts, and this environment has none. Use \"fair-bandits\" for fixed means.");
        Limits.RequireRoom(problem.Arms * RidgeRegression.StateBytes(problem.Dimension));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new IntervalChaining(problem, Delta);
}

/// <summary>
/// Chains the intervals x·θ̂ ± β‖x‖ of a ridge model for each arm, after RidgeFair (Joseph, Kearns, Morgenstern, Neel and
/// Roth, "Rawlsian Fairness for Machine Learning"). Each arm's β holds for all contexts and rounds with probability 1 − δ/k.
/// </summary>
internal sealed class IntervalChaining : IAlgorithm, IIntervalSource
{
    private readonly RidgeRegression[] models;
    private readonly double[] radii, lower, upper;
    private readonly double noiseScale, weightNorm, deltaOfOneArm;

    public IntervalChaining(Problem problem, double delta)
    {
        (noiseScale, weightNorm, deltaOfOneArm) = (problem.Rewards.Scale, problem.WeightNorm(), delta / problem.Arms);
        models = [.. Enumerable.Range(0, problem.Arms).Select(_ => new RidgeRegression(problem.Dimension))];
        (radii, lower, upper) = ([.. models.Select(Radius)], new double[problem.Arms], new double[problem.Arms]);
    }

    public void Decide(Contexts contexts, Distribution distribution)
    {
        RidgeRegression.PredictAll(models, contexts, estimates: lower, widths: upper);
        for (int arm = 0; arm < lower.Length; arm++)
            (lower[arm], upper[arm]) = Around(arm, lower[arm], upper[arm]);
        distribution.SetChain(lower, upper);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        models[arm].Update(contexts[arm], reward);
        radii[arm] = Radius(models[arm]);
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context)
    {
        var (estimate, width) = models[arm].Predict(context);
        return Around(arm, estimate, width);
    }

    private (double Lower, double Upper) Around(int arm, double estimate, double width) =>
        (estimate - radii[arm] * width, estimate + radii[arm] * width);

    private double Radius(RidgeRegression model) => model.ConfidenceRadius(noiseScale, weightNorm, deltaOfOneArm);
}
