namespace FairBandits.Sdk.Testing;

/// <summary>
/// Checks a component that opts in to leaps against its own single rounds. A run's outcomes do not depend on the leaps
/// taken, so with and without them it must end alike, and no statistics are needed.
/// </summary>
internal static class LeapChecks
{
    public const string Name = "leaps agree with single rounds";
    private const long MostRounds = 100_000;
    private const long RoundsForProbe = 1_000_000;
    // Sums may be rounded in another order.
    private const double Rounding = 1e-9;

    /// <summary>Nothing, if the component does not opt in.</summary>
    public static IEnumerable<CheckResult> Run(IEnumerable<Probe> probes, Lookout lookout)
    {
        long played = 0, leapt = 0;
        var leapingProbes =
            probes.Select(probe => probe with { Rounds = Math.Min(probe.Rounds, MostRounds), Leaps = true });
        foreach (var probe in leapingProbes)
        {
            using var post = lookout.Enter(probe);
            if (LeapingCell(probe) is not { } cell)
                continue;
            for (int replicate = 1; replicate <= Math.Min(probe.Replicates, RoundsForProbe / probe.Rounds); replicate++)
            {
                var leaping = new AlgorithmRun(cell, replicate);
                var stepping = new AlgorithmRun(cell, replicate) { RefusesLeaps = true };
                if (Difference(Complete(leaping), Complete(stepping)) is { } difference)
                    return [probe.Fail(Name, $"replicate {replicate} {difference} {Rule(probe.Component)}")];

                played += leaping.Round;
                leapt += leaping.RoundsLeapt;
            }

            RunResult Complete(Run run) => post.Follow(run).Complete(lookout.Deadline.Token);
        }

        if (played == 0)
            return [];
        return leapt == 0
            ? [CheckResult.Skip(Name, "it accepted no leap on any test problem")]
            : [CheckResult.Pass(Name, $"over {played:N0} rounds, of which it leapt {leapt:N0}")];
    }

    private static Cell? LeapingCell(Probe probe)
    {
        if (probe.Component is not (AlgorithmOptions or MetricOptions))
            return null;
        var cell = probe.ToCell();

        // The notion of a claim would need every round.
        cell = cell with { Notions = [], Info = cell.Info with { Notions = [] } };
        using var run = new AlgorithmRun(cell, replicate: 1);
        run.Start();
        return run.WhyPlain is null && run.Watchers.CanLeap ? cell : null;
    }

    private static string? Difference(RunResult leaping, RunResult stepping)
    {
        if ((leaping.Failure ?? stepping.Failure) is { } failure)
            return $"failed, {failure.When}: {failure.Reason}";

        var measures = leaping.Values.SelectMany(measure =>
            measure.Value.Select((value, index) => (measure.Key, value, stepping.At(measure.Key, index))));
        foreach (var (name, with, without) in measures)
        {
            if (with.Equals(without) || Math.Abs(with - without) <= Rounding * Math.Max(1, Math.Abs(without)))
                continue;
            var (first, second) = Digits.Apart(with, without);
            return $"has \"{name}\" of {first} with leaps, but {second} on the same outcomes round by round.";
        }

        return null;
    }

    private static string Rule(ComponentOptions component) => component is MetricOptions
        ? "Observing a leap must have the effect of observing its rounds."
        : "CanLeap must be false if any order of the outcomes changes the distribution in any round, "
            + "and learning a leap must have the effect of learning its rounds.";
}
