namespace FairBandits.Simulation;

/// <summary>
/// Tells whether a cell leaps. Components opt in through their states, so it starts a run to see them.
/// </summary>
internal static class LeapForecast
{
    public static string For(Cell cell)
    {
        const string plain = "plays round by round";
        if (cell.Info.IsLearner)
            return $"{plain}: learners do not leap.";

        using var run = new AlgorithmRun(cell, replicate: 1);
        try
        {
            run.Start();
        }
        catch (Exception error)
        {
            var failure = run.Failed(error).Failure!;
            return $"whether it leaps is not known, since the {failure.Component} failed: {failure.Reason}";
        }

        if (run.WhyPlain is { } reason)
            return $"{plain}: {reason}.";
        return run.Watchers.FirstThatCannotLeap is { } watcher
            ? $"{plain}: \"{watcher.Entry.Label}\" needs to see every round."
            : "leaps over quiet rounds.";
    }
}
