using FairBandits.Sdk;

namespace PlantedBugs.Blind;

internal static class Requirements
{
    public static T Require<T>(this Problem problem, string what) where T : FunctionClass =>
        problem.Class as T ?? throw new RefusalException($"it needs {what}, not {problem.Class.Description}.");

    public static LinearClass RequireLinear(this Problem problem)
    {
        if (problem.Dimension == 0)
            throw new RefusalException("it needs linear functions of a context, and there are no contexts.");
        Limits.RequireRoom(problem.Arms * RidgeRegression.StateBytes(problem.Dimension));
        return problem.Require<LinearClass>("linear functions");
    }

    public static void RequireInexact(this LearnerOptions options)
    {
        if (options.Epsilon == 0)
            throw new RefusalException("it estimates, so it needs an \"epsilon\" above 0.");
    }
}
