namespace FairBandits.Sequels;

/// <summary>An algorithm that fits one ridge regression for all arms.</summary>
public abstract record SharedRidgeOptions : AlgorithmOptions
{
    [Parameter("The ridge penalty λ, for the contexts before the world scaled them.", Min = 1e-6, Max = 1e12)]
    public double Lambda { get; init; } = 0.1;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Dimension == 0)
            throw new RefusalException("it needs contexts, and this environment has none. Use \"ucb1\" instead.");
        if (!problem.SharesWeights)
            assessment.Warn("it fits one weight vector for all arms, and this world does not say that they share one.");
        else if (problem.Class is not LinearClass)
            assessment.Warn($"it fits linear functions, so it may never learn {problem.Class.Description}.");
    }

    private protected RidgeRegression NewModel(Problem problem)
    {
        double scale = (problem.Class as LinearClass)?.ContextScale ?? 1;
        return new RidgeRegression(problem.Dimension, Lambda / (scale * scale));
    }
}
