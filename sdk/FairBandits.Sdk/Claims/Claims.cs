namespace FairBandits.Sdk;

/// <summary>
/// Holds a component's claim against what a world declares. The engine asks here about a cell's subject, and so does
/// every wrapper and reducer about its part.
/// </summary>
internal static class Claims
{
    /// <returns>The δ that stands in the paper's sense, or null. Another rule is left in the assessment.</returns>
    /// <exception cref="RefusalException">The algorithm cannot serve the problem.</exception>
    public static double? Assess(BanditOptions algorithm, Problem problem, Assessment assessment)
    {
        Features.RequireServed(problem, algorithm.Serves, algorithm);
        algorithm.Assess(problem, assessment);
        double? claimed = assessment.AmendsClaim ? assessment.OwnClaim?.Delta : algorithm.ClaimedDelta;
        if (claimed is not (null or (>= 0 and <= 1)))
            throw new RefusalException($"its plugin claims δ = {claimed}, which is not a probability.");

        var unserved = Features.Unserved(problem, algorithm.Serves);
        string? failure = unserved == WorldFeatures.None
            ? FirstFailure(algorithm.Assumes, problem)
            : $"it is not made for a world with {Features.Describe(unserved)}.";
        if (claimed is not null && failure is not null)
            assessment.WithdrawClaim(failure);
        else if (unserved.HasFlag(WorldFeatures.Drift) && !assessment.AmendsClaim)
            assessment.Warn("it is made for means that stay fixed, and these change. It may be slow to notice.");
        return assessment.AmendsClaim ? null : claimed;
    }

    /// <returns>The δ of the learner's promises, or null if they do not stand.</returns>
    /// <exception cref="RefusalException">The learner cannot serve the problem.</exception>
    public static double? Assess(LearnerOptions learner, Problem problem, Assessment assessment)
    {
        learner.Assess(problem, assessment);
        string? failure = problem.Drifts
            ? "a learner's promises are for a fixed function, and these means change."
            : FirstFailure(learner.Assumes, problem);
        if (failure is not null)
            assessment.WithdrawClaim(failure);
        return assessment.AmendsClaim ? null : learner.Delta;
    }

    private static string? FirstFailure(IEnumerable<Assumption> assumptions, Problem problem) =>
        assumptions.Select(assumption => assumption.WhyNot(problem)).FirstOrDefault(reason => reason is not null);
}
