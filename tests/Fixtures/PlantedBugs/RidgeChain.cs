using FairBandits.Sdk;

namespace PlantedBugs;

[Component("ridge-sound", "Chains the intervals of ridge regressions.")]
public record RidgeChainOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class is not LinearClass)
            throw new RefusalException("it needs linear functions.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new RidgeChain(problem, Delta);
}

/// <summary>The rule of interval-chaining.</summary>
internal class RidgeChain(Problem problem, double delta) : IAlgorithm
{
    private readonly RidgeRegression[] models =
        [.. Enumerable.Range(0, problem.Arms).Select(_ => new RidgeRegression(problem.Dimension))];
    private readonly double[] lower = new double[problem.Arms];
    private readonly double[] upper = new double[problem.Arms];

    protected double Scale => problem.Rewards.Scale;

    protected double DeltaOfOneArm => delta / problem.Arms;

    protected virtual double WeightNorm => ((LinearClass)problem.Class).WeightNorm;

    public virtual void Decide(Contexts contexts, Distribution distribution)
    {
        foreach (int arm in contexts.Present)
        {
            var (estimate, width) = models[arm].Predict(contexts[arm]);
            double halfWidth = Radius(models[arm]) * width;
            lower[arm] = estimate - halfWidth;
            upper[arm] = estimate + halfWidth;
        }

        distribution.SetChain(lower, upper);
    }

    public virtual void Learn(Contexts contexts, int arm, double reward) => models[arm].Update(contexts[arm], reward);

    protected RidgeRegression ModelOf(int arm) => models[arm];

    protected virtual double Radius(RidgeRegression model) => model.ConfidenceRadius(Scale, WeightNorm, DeltaOfOneArm);
}
