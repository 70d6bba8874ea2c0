namespace FairBandits.Reducers;

/// <summary>
/// Says when FairToKWIK over KWIKToFair may never stop abstaining. The inner ε must be large enough to learn in time,
/// and small enough to tell the dial's settings apart, so a remedy is offered only once it is seen to meet both.
/// </summary>
internal static class RoundTripWarning
{
    private const int OuterEpsilons = 20;

    public static string? For(FairToKwikOptions options, Problem problem)
    {
        if (Causes(options, problem) is not [_, ..] causes)
            return null;
        string advice = Remedies(options, problem) is [_, ..] remedies
            ? $"To change that, use {string.Join("; or ", remedies)}."
            : "No inner \"epsilon\" changes that, even with more rounds; use a smaller problem or another algorithm.";
        return $"{string.Join(" Also, ", causes)} {advice}";
    }

    private static List<string> Causes(FairToKwikOptions options, Problem problem)
    {
        var duel = options.Stage(problem);
        var inner = (KwikToFairOptions)duel.Algorithm;
        List<string> causes = [];
        if (UniformPlayWarning.Cause(inner, duel.Problem) is { } uniform)
            causes.Add($"its algorithm: {uniform}");
        double window = RadiiInWindow(duel) * inner.Epochs(duel.Problem).Last().Radius;
        if (window >= duel.Step)
        {
            causes.Add(
                $"its algorithm ties over a window of {window:G3}, no less than the dial's step of {duel.Step:G3}, "
                + "so it will abstain for ever on some contexts.");
        }

        return causes;
    }

    private static List<string> Remedies(FairToKwikOptions options, Problem problem)
    {
        if (WorkingInnerEpsilon(options, problem) is { } alone)
            return [alone];

        var longer =
            from rounds in UniformPlayWarning.LongerHorizons(problem)
            let inner = WorkingInnerEpsilon(options, problem with { Horizon = rounds })
            where inner is not null
            select $"{inner} with {rounds:N0} rounds or more";
        var coarser =
            from step in Enumerable.Range(1, OuterEpsilons - 1)
            let outer = (double)step / OuterEpsilons
            where outer > options.Epsilon
            let inner = WorkingInnerEpsilon(options with { Epsilon = outer }, problem)
            where inner is not null
            select $"{inner} with an outer \"epsilon\" of {outer}";
        return [.. longer.Take(1), .. coarser.Take(1)];
    }

    /// <summary>Tries the largest inner ε of two digits that cannot tie, since that is the quickest to learn.</summary>
    private static string? WorkingInnerEpsilon(FairToKwikOptions options, Problem problem)
    {
        try
        {
            var duel = options.Stage(problem);
            double ceiling = duel.Step / RadiiInWindow(duel) - 2 * LearnerOptions.RoundingAllowance;
            double scale = Math.Round(Math.Pow(10, 1 - Math.Floor(Math.Log10(ceiling))));
            double epsilon = Math.Floor(ceiling * scale) / scale;
            var changed = options with { Algorithm = (KwikToFairOptions)options.Algorithm with { Epsilon = epsilon } };
            return Causes(changed, problem).Count == 0 ? $"an inner \"epsilon\" of {epsilon}" : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    // A Boolean value sits on a setting, so only one side of its window can reach the other.
    private static int RadiiInWindow(Duel duel) => duel.Dial.IsBoolean ? 2 : 4;
}
