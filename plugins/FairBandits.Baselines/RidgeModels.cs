namespace FairBandits.Baselines;

/// <summary>The ridge model for each arm that the linear baselines keep.</summary>
internal static class RidgeModels
{
    // Below this, λ is lost to rounding beside a context of norm 1.
    public const double LeastLambda = 1e-12;

    public static void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Dimension == 0)
            throw new RefusalException("it needs contexts, and this environment has none. Use \"ucb1\" or \"thompson\" for fixed means.");
        Limits.RequireRoom(problem.Arms * RidgeRegression.StateBytes(problem.Dimension));
        if (problem.Class is UnknownClass)
            assessment.Warn("it fits linear functions, and nothing says that the rewards here are linear.");
        else if (problem.Class is not LinearClass)
            assessment.Warn($"it fits linear functions, so it may never learn {problem.Class.Description}.");
    }

    public static RidgeRegression[] Create(Problem problem, double lambda) =>
        [.. Enumerable.Range(0, problem.Arms).Select(_ => new RidgeRegression(problem.Dimension, lambda))];
}
