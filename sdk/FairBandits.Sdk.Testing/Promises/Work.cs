namespace FairBandits.Sdk.Testing;

/// <summary>
/// What things cost, in units of about a nanosecond for a fast component. It is reckoned from the problem and never
/// timed, so that a budget buys the same runs on any machine.
/// </summary>
internal static class Work
{
    /// <summary>What a budget of 1 buys.</summary>
    public const double OfBudget = 6e10;

    public const double OfPlanning = 150_000;

    public static double OfStart(Problem problem) =>
        5000 + problem.Arms * (100 + 2.0 * problem.Dimension * problem.Dimension);

    public static double OfWriting(EnvironmentOptions environment) =>
        environment is TestProblem test ? 1000.0 * test.Functions.Concat(test.Contexts).Sum(row => row.Length) : 0;

    public static double OfLeap(Problem problem) => 1000 + 500.0 * problem.Arms;

    public static double OfRound(int arms, double dimension) =>
        20 + arms * (dimension == 0 ? 3 : 30 + 2.5 * dimension + 0.2 * dimension * dimension);

    public static double OfRound(Problem problem)
    {
        double ofReward = problem.Rewards switch
        {
            { IsBounded: false } => 20,
            { IsBinary: false, IsNoiseless: false } => 70,
            _ => 0,
        };
        // Each further reward costs about as much to learn as an arm does to weigh.
        double ofLearning = OfRound(problem.MostRewards - 1, problem.Dimension) - OfRound(0, 0);
        double ofWorld = problem.IsPlain ? 0 : 40 + 15.0 * problem.Arms + 30.0 * problem.MostRewards;
        return OfRound(problem.Arms, problem.Dimension) + problem.MostRewards * ofReward + ofLearning + ofWorld;
    }
}
