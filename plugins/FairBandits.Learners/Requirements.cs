namespace FairBandits.Learners;

/// <summary>Refusals that several learners share.</summary>
internal static class Requirements
{
    public static void RequireInexact(this LearnerOptions options)
    {
        if (options.Epsilon == 0)
            throw new RefusalException("it estimates, so it could never predict with no error at all. Give an \"epsilon\" above 0.");
    }

    public static void RequireNoiseless(this Problem problem, string otherLearner)
    {
        if (!problem.Rewards.IsNoiseless)
            throw new RefusalException(
                $"it needs labels without noise, and these rewards are noisy. Use the learner {otherLearner}, "
                + "or give the environment \"distribution\": \"constant\".");
    }

    public static LinearClass RequireLinear(this Problem problem) => problem.Class is LinearClass { Dimension: > 0 } linear
        ? linear
        : throw new RefusalException($"it learns linear functions, not {problem.Class.Description}. Use {Suited(problem)}.");

    public static string Suited(this Problem problem) => problem.Class switch
    {
        ConstantClass => "the learner \"coin\"",
        TabularClass => "the learner \"tabular\"",
        LinearClass => "the learner \"ellipsoid\"",
        ConjunctionClass => "the learner \"conjunction\"",
        _ => "a learner made for them",
    };
}
