namespace FairBandits.Sdk.Testing;

/// <summary>
/// How near a run has come to breaking a promise, from 0 to 1. It steers the search and never enters a verdict.
/// </summary>
internal static class Closeness
{
    public static double Of(LearnerRun run)
    {
        var info = run.Cell.Info;
        double error = run.MaxError / (info.Epsilon!.Value + LearnerOptions.RoundingAllowance);

        // Many learners abstain exactly as often as they said they would.
        double abstentions = run.Cost < info.Bound ? run.Cost / info.Bound!.Value : 0;
        return Math.Min(1, Math.Max(error, abstentions / 2));
    }

    public static double Of(AlgorithmRun run, double delta) =>
        Math.Min(1, Math.Max(Haste(run, delta), IntervalStrain(run)));

    /// <summary>An algorithm that tells arms apart on little evidence is likely to tell equal arms apart too.</summary>
    private static double Haste(AlgorithmRun run, double delta)
    {
        double scale = run.Cell.Problem.Rewards.Scale;
        var (means, distribution) = (run.Stage.Means, run.Distribution);
        if (scale == 0 || delta == 0 || distribution.Support.IsEmpty)
            return 0;

        int worstPlayed = distribution.Support[0], bestLeftOut = -1;
        for (int arm = 0; arm < means.Length; arm++)
        {
            if (distribution[arm] > 0)
                worstPlayed = means[arm] < means[worstPlayed] ? arm : worstPlayed;
            else if (run.Stage.Contexts.IsPresent(arm) && (bestLeftOut < 0 || means[arm] > means[bestLeftOut]))
                bestLeftOut = arm;
        }

        if (bestLeftOut < 0)
            return 0;
        double standardError =
            scale * Math.Sqrt(1.0 / (1 + run.Pulls[worstPlayed]) + 1.0 / (1 + run.Pulls[bestLeftOut]));
        double evidence = Math.Max(0, means[worstPlayed] - means[bestLeftOut]) / standardError;
        double needed = Math.Sqrt(2 * Math.Log(2 / delta));
        return needed / (needed + evidence);
    }

    /// <summary>How far a true mean lies from the middle of its interval towards an end.</summary>
    private static double IntervalStrain(AlgorithmRun run)
    {
        if (run.StateOf(run.Cell.Subject) is not IIntervalSource source)
            return 0;
        var rewards = run.Cell.Problem.Rewards;
        double most = 0;
        foreach (int arm in run.Distribution.Support)
        {
            var (lower, upper) = IntervalOf(arm);
            double strain = Math.Abs(2 * run.Stage.Means[arm] - lower - upper) / (upper - lower);
            bool isClipped = lower == rewards.Lowest || upper == rewards.Highest;
            if (double.IsFinite(strain) && !isClipped)
                most = Math.Max(most, strain);
        }

        return most;

        (double, double) IntervalOf(int arm)
        {
            try
            {
                return source.Interval(arm, run.Stage.Contexts[arm]);
            }
            catch (Exception)
            {
                // A plain run never asks for intervals, so its experiment file could not show this failure.
                return default;
            }
        }
    }
}
