namespace FairBandits.Reducers;

/// <summary>The two-armed problem that FairToKWIK stages: the unknown function against a dial.</summary>
/// <param name="Problem">What the algorithm is told.</param>
/// <param name="Algorithm">The algorithm, at δ* if it takes a δ.</param>
/// <param name="Dial">Arm 2.</param>
/// <param name="Step">ε*, the distance between the dial's settings.</param>
/// <param name="Settings">The number of settings, the first of which is 0.</param>
/// <param name="Delta">δ*.</param>
internal sealed record Duel(Problem Problem, AlgorithmOptions Algorithm, Dial Dial, double Step, int Settings, double Delta)
{
    /// <summary>Every round asks the algorithm 2/ε questions.</summary>
    public const double LeastEpsilon = 1e-4;

    public static bool IsBoolean(Problem problem) => problem.Class.CreateDial(2) is { IsBoolean: true };

    public static Duel Stage(AlgorithmOptions algorithm, Problem problem, double epsilon, double delta)
    {
        bool isBoolean = IsBoolean(problem);
        if (!isBoolean && epsilon < LeastEpsilon)
            throw new RefusalException($"it asks its algorithm 2/ε questions in every round, so \"epsilon\" must be at least {LeastEpsilon}.");

        // Whole steps only. A shorter last one, up to 1, would add no accuracy and could tie with its neighbour for ever.
        double step = isBoolean ? 1 : Math.Min(epsilon, 1) / 2;
        int settings = 1 + (int)(1 / step + 1e-9);
        var dial = problem.Class.CreateDial(settings)
            ?? throw new RefusalException($"it measures against a dial, and {problem.Class.Description} offer none. Override CreateDial in their function class.");

        double innerDelta = delta * (isBoolean ? 0.5 : step) / problem.Horizon;
        if (!double.IsNormal(innerDelta))
            throw new RefusalException("δ* is too small for a floating-point number. Raise \"delta\", or nest fewer reducers.");

        // The dial pays its value, which need not be 0 or 1.
        var rewards = problem.Rewards.IsBinary && !isBoolean ? RewardModel.Bounded : problem.Rewards;
        var tuned = algorithm is FairAlgorithmOptions fair ? fair with { Delta = innerDelta } : algorithm;
        // Which rounds the algorithm gets to learn from depends on its own answers.
        var ofDuel = new Problem(2, problem.Horizon, dial.Class, rewards) { Reacts = true };
        return new Duel(ofDuel, tuned, dial, step, settings, innerDelta);
    }
}
