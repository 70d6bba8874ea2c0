namespace FairBandits.Reducers;

/// <summary>Says when honest constants may keep KWIKToFair uniform for a whole run, and what would change that.</summary>
internal static class UniformPlayWarning
{
    public static string? For(KwikToFairOptions options, Problem problem)
    {
        if (Cause(options, problem) is not { } cause)
            return null;
        if (HasNoBound(options.Epochs(problem).Last()))
            return cause;

        string[] remedies = [.. new[] { LongerHorizon(options, problem), OtherEpsilon(options, problem) }.OfType<string>()];
        return remedies.Length > 0
            ? $"{cause} To change that, use {string.Join(", or ", remedies)}."
            : $"{cause} Neither a horizon within the limit nor another \"epsilon\" changes that; use a smaller problem or another learner.";
    }

    /// <summary>Why play may stay uniform, or null if it will not.</summary>
    public static string? Cause(KwikToFairOptions options, Problem problem)
    {
        if (problem.Arms == 1 || LeavesUniform(options, problem))
            return null;

        var last = options.Epochs(problem).Last();
        if (AlwaysLinks(last))
            return "play will stay uniform for the whole horizon: "
                + $"at ε* = {last.Learner.Epsilon:G3} all intervals overlap.";
        if (HasNoBound(last))
            return "play may stay uniform for the whole horizon: its learner states no finite bound on abstentions.";
        return $"play may stay uniform for the whole horizon: each of {problem.Arms:N0} learners may need "
            + $"m = {Plural.Count(last.Bound, "label")}, and {(options.Doubling ? "the last epoch" : "the run")} has "
            + $"{Plural.Count(RoundsIn(last, problem), "round")}.";
    }

    /// <summary>Round numbers of rounds, from the problem's horizon to the limit.</summary>
    public static IEnumerable<long> LongerHorizons(Problem problem)
    {
        for (long decade = 1; decade <= Limits.Rounds; decade *= 10)
        {
            foreach (long rounds in (long[])[decade, 2 * decade, 5 * decade])
            {
                if (rounds > problem.Horizon && rounds <= Limits.Rounds)
                    yield return rounds;
            }
        }
    }

    private static bool HasNoBound(Epoch epoch) => double.IsInfinity(epoch.Bound) && !AlwaysLinks(epoch);

    private static bool LeavesUniform(KwikToFairOptions options, Problem problem) =>
        options.Epochs(problem).Any(epoch => !AlwaysLinks(epoch) && HasTimeToLearn(epoch, problem));

    private static bool AlwaysLinks(Epoch epoch) => 2 * epoch.Radius >= epoch.Problem.Rewards.Highest - epoch.Problem.Rewards.Lowest;

    // Uniform play gives each learner m rounds in k, where a round gives m labels.
    private static bool HasTimeToLearn(Epoch epoch, Problem problem) =>
        problem.Arms * epoch.Bound < RoundsIn(epoch, problem) * LabelsInRound(problem);

    private static double LabelsInRound(Problem problem) =>
        problem.RevealsAllRewards || problem.AcceptanceCost is not null ? problem.Arms : problem.Places;

    private static long RoundsIn(Epoch epoch, Problem problem) => Math.Min(epoch.Problem.Horizon, problem.Horizon - epoch.RoundsBefore);

    private static string? LongerHorizon(KwikToFairOptions options, Problem problem) => LongerHorizons(problem)
        .Where(rounds => LeavesUniform(options, problem with { Horizon = rounds }))
        .Select(rounds => $"{rounds:N0} rounds or more")
        .FirstOrDefault();

    private static string? OtherEpsilon(KwikToFairOptions options, Problem problem)
    {
        if (Epoch.LeastEpsilon(epsilon => (options with { Epsilon = epsilon }).Epochs(problem).Any(epoch => HasTimeToLearn(epoch, problem))) is not { } least)
            return null;
        double rounded = Math.Ceiling(least * 100) / 100;
        return LeavesUniform(options with { Epsilon = rounded }, problem)
            ? $"an \"epsilon\" of at least {rounded}{(problem.Rewards.IsBounded ? " and below 0.5" : "")}"
            : null;
    }
}
