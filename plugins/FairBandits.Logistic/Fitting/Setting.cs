namespace FairBandits.Logistic.Fitting;

/// <summary>What the logistic algorithms read from a problem.</summary>
internal static class Setting
{
    public const WorldFeatures Served =
        WorldFeatures.FixedFunctions | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    // Other classes have no bound, and nothing is claimed on them. This one allows means from 0.00005 to 0.99995.
    private const double GuessedNorm = 10;
    // Penalties divide by S², and a larger bound is as valid.
    private const double LeastNorm = 1e-6;

    /// <summary>S, the bound on ‖θ‖.</summary>
    public static double WeightNorm(this Problem problem) =>
        Math.Max(LeastNorm, (problem.Class as LogisticClass)?.WeightNorm ?? GuessedNorm);

    public static int Models(this Problem problem) => problem.SharesWeights ? 1 : problem.Arms;

    public static double MostRewards(this Problem problem)
    {
        bool anyNumber = problem.RevealsAllRewards || problem.AcceptanceCost is not null;
        return (double)problem.Horizon * (anyNumber ? problem.Arms : problem.Places);
    }

    public static void RequireSuitable(Problem problem)
    {
        if (problem.Dimension == 0)
            throw new RefusalException("it needs contexts, and this environment has none.");
        if (!problem.Rewards.IsBounded)
            throw new RefusalException("it needs rewards in [0,1], and these are unbounded.");
    }

    /// <param name="problem">The problem.</param>
    /// <param name="losses">How many instances of <see cref="Loss"/> each model keeps.</param>
    public static void RequireRoom(Problem problem, int losses)
    {
        double length = Bowl.ProjectionLength(problem.Dimension);
        double distinct = Math.Min(problem.MostRewards(), problem.Arms * problem.Class.ContextCount);
        double rows = Math.Min(distinct, (double)problem.Models() * Epochs.RowsPerModel);
        double matrices = (problem.Models() + 1.0) * (losses + 4) * (problem.Dimension + 4) * length;
        // A table doubles as it grows, so half of it may stand empty.
        double tables = 2 * rows * (Quadratic.Padded(problem.Dimension) + losses + 5);
        Limits.RequireRoom(sizeof(double) * (matrices + tables + problem.Arms * length));
    }
}
