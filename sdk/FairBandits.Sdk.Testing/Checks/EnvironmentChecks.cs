namespace FairBandits.Sdk.Testing;

/// <summary>Checks an environment's state, and that its rewards scatter about its stated means as it declares.</summary>
internal static class EnvironmentChecks
{
    /// <summary>The test of means and that of leaps share the level.</summary>
    public const double LevelOfEach = ClaimChecks.Level / 2;

    private const string Honest = "rewards average to the means";
    private const int Instances = 3;
    private const int SlackToReadFiles = 30;
    private const long MostRounds = 300_000;
    private const long MostNumbers = 20_000_000;
    private const double Rounding = 1e-9;

    public static List<CheckResult> Run(
        EnvironmentOptions options, Lookout lookout, Func<Type, ComponentOptions>? hostDefaults)
    {
        Venue venue;
        try
        {
            using var preparing = lookout.Enter(
                what => new CheckResult(Lookout.Check, CheckOutcome.Failed, $"while it prepared its world, {what}"),
                slack: SlackToReadFiles);
            venue = Venue.Prepare(Cast.Of(options, hostDefaults));
        }
        catch (Exception error) when (!lookout.Stopping.IsCancellationRequested)
        {
            return [new CheckResult("prepares a world", CheckOutcome.Failed, error is RefusalException ? $"it refuses its parameters: {error.Message}" : StateChecks.Explain(error))];
        }

        long rounds = Math.Clamp(MostNumbers / (venue.World.Arms * (1L + venue.World.Class.Dimension)), 10, MostRounds);
        var probe = new Probe("its own world", venue, rounds);
        var results = StateChecks.Run(options, [probe], lookout);
        if (results[0].Outcome != CheckOutcome.Passed)
            return results;

        using var post = lookout.Enter(probe with { Replicates = Instances }, options);
        try
        {
            string? finding = Enumerable.Range(1, Instances)
                .Select(instance => FindMisstatement(probe, instance, post))
                .OfType<string>()
                .FirstOrDefault();
            results.Add(finding is not null
                ? probe.Fail(Honest, options, finding)
                : CheckResult.Pass(Honest, $"over {Instances} instances of {rounds:N0} pulls"));
            results.AddRange(LeapPromiseCheck.Run(options, probe, post));
        }
        catch (Exception error) when (!lookout.Stopping.IsCancellationRequested)
        {
            results[0] = probe.Fail(results[0].Name, options, StateChecks.Explain(error));
        }

        return results;
    }

    private static string? FindMisstatement(Probe probe, int instance, Post post)
    {
        var arms = new Residuals[probe.World.Arms];
        using var trial = new EnvironmentTrial(probe.CellOf(probe.Venue.Environment.Options), instance)
        {
            OnPull = (arm, mean, reward) => arms[arm].Add(mean, reward),
        };
        post.Follow(trial.Run);
        while (trial.Run.Round < probe.Rounds)
            trial.Step();

        // With n pulls, a sum of σ-sub-Gaussian residuals passes σ√(2n·evidence) with chance at most 2e^(−evidence), and
        // the sum of their squares passes σ²(n + 2√(n·evidence) + 2·evidence) with chance at most e^(−evidence).
        // Where the world reacts, n itself may depend on rewards, so every n counts.
        double counts = probe.World.ToProblem(probe.Rounds).Reacts ? probe.Rounds : 1;
        double evidence = Math.Log(5.0 * Instances * arms.Length * counts / LevelOfEach);
        double scale = probe.World.Rewards.Scale;
        foreach (var (index, arm) in arms.Index())
        {
            double tolerance = scale * Math.Sqrt(2 * arm.Pulls * evidence) + Rounding * arm.Pulls;
            if (Math.Abs(arm.Sum) > tolerance)
                return $"arm {index + 1} states a mean of {arm.Stated / arm.Pulls:G4}, but its {arm.Pulls:N0} rewards average {(arm.Stated + arm.Sum) / arm.Pulls:G4}. Regret and the audit rest on the stated means.";
            if (Math.Abs(arm.SignedSum) > tolerance)
                return $"arm {index + 1}'s rewards are right on average, but do not follow its stated mean up and down. Regret and the audit rest on the stated means.";
            if (arm.Squares > scale * scale * (arm.Pulls + 2 * Math.Sqrt(arm.Pulls * evidence) + 2 * evidence) + Rounding * arm.Pulls && !(probe.World.Rewards.IsBounded && scale > 0))
                return $"arm {index + 1}'s rewards scatter by {Math.Sqrt(arm.Squares / arm.Pulls):G4}, more than the scale {scale} of its reward model. Confidence intervals rest on that scale.";
        }

        return null;
    }

    private struct Residuals
    {
        public double Pulls, Stated, Sum, SignedSum, Squares;

        public void Add(double mean, double reward)
        {
            double residual = reward - mean;
            SignedSum += mean * Pulls >= Stated ? residual : -residual;
            (Pulls, Stated, Sum, Squares) = (Pulls + 1, Stated + mean, Sum + residual, Squares + residual * residual);
        }
    }
}
