namespace FairBandits.Sdk.Testing;

/// <summary>Checks an environment's state, and that its rewards scatter about its stated means as it declares.</summary>
internal static class EnvironmentChecks
{
    /// <summary>The test of means and that of leaps share the level.</summary>
    private const double LevelOfEach = ClaimChecks.Level / 2;

    private const string Honest = "rewards average to the means";
    private const int Instances = 3;
    private const int SlackToReadFiles = 30;
    private const long MostRounds = 300_000;
    private const long MostNumbers = 20_000_000;

    public static List<CheckResult> Run(Probe probe, Lookout lookout)
    {
        World world;
        try
        {
            using var preparing = lookout.Enter(
                what => new CheckResult(Lookout.Check, CheckOutcome.Failed, $"while it prepared its world, {what}"),
                slack: SlackToReadFiles);
            world = probe.World;
        }
        catch (Exception error) when (!lookout.Stopping.IsCancellationRequested)
        {
            string why =
                error is RefusalException ? $"it refuses its parameters: {error.Message}" : StateChecks.Explain(error);
            return [new CheckResult("prepares a world", CheckOutcome.Failed, why)];
        }

        if (world.Log is not null)
            return [CheckResult.Skip("contracts", "a log is read and not played. Check its algorithms by name")];

        long rounds = Math.Clamp(MostNumbers / (world.Arms * (1L + world.Class.Dimension)), 10, MostRounds);
        probe = probe with { Label = "its own world", Rounds = rounds };
        var results = StateChecks.Run([probe], lookout);
        if (results[0].Outcome != CheckOutcome.Passed)
            return results;

        using var post = lookout.Enter(probe with { Replicates = Instances });
        try
        {
            var trials =
                Enumerable.Range(1, Instances).Select(instance => Play(probe, instance, post, lookout)).ToList();
            results.Add(JudgeMeans(probe, trials));
            if (trials[0].PromisesLeaps)
                results.Add(JudgeLeaps(probe, trials[0]));
        }
        catch (OperationCanceledException) when (!lookout.Stopping.IsCancellationRequested)
        {
            results.Add(CheckResult.Skip(Honest, $"time ran out. {Findings.NoLimit}"));
        }
        catch (Exception error) when (!lookout.Stopping.IsCancellationRequested)
        {
            results[0] = probe.Fail(results[0].Name, StateChecks.Explain(error));
        }

        return results;
    }

    private static EnvironmentTrial Play(Probe probe, int instance, Post post, Lookout lookout)
    {
        using var trial = new EnvironmentTrial(probe.ToCell(), instance);
        post.Follow(trial.Run);
        trial.Start();
        trial.Run.AdvanceTo(probe.Rounds, lookout.Deadline.Token);
        return trial;
    }

    private static CheckResult JudgeMeans(Probe probe, List<EnvironmentTrial> trials)
    {
        // Where the world reacts, the number of pulls may itself depend on rewards, so every number counts.
        double counts = probe.World.Reacts ? probe.Rounds : 1;
        double evidence = Math.Log(5.0 * Instances * probe.World.Arms * counts / LevelOfEach);
        var findings = trials.Select(trial => trial.Rewards.Misstatement(evidence));
        return findings.OfType<string>().FirstOrDefault() is { } finding
            ? probe.Fail(Honest, finding)
            : CheckResult.Pass(Honest, $"over {Instances} instances of {probe.Rounds:N0} pulls");
    }

    /// <summary>Leaps assume that nothing moves, and that rewards are independent.</summary>
    private static CheckResult JudgeLeaps(Probe probe, EnvironmentTrial trial)
    {
        const string advice = "Leaps would not have its law, so it must not be an ILeapingEnvironment.";
        if (trial.FirstMove is { } round)
            return probe.Fail(LeapChecks.Name, $"a mean or context changed in round {round}. {advice}");
        return trial.Rewards.AreDependent(LevelOfEach)
            ? probe.Fail(LeapChecks.Name, $"its rewards depend on the rewards before them. {advice}")
            : CheckResult.Pass(
                LeapChecks.Name, $"nothing moved and no reward followed the last, over {probe.Rounds:N0} pulls");
    }
}
