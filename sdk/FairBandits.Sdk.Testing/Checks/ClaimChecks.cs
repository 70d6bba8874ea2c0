namespace FairBandits.Sdk.Testing;

/// <summary>Tries a promise that may be broken in a share δ of runs, and judges it by an exact binomial test.</summary>
internal static class ClaimChecks
{
    /// <summary>The largest chance that a statistical check fails a component that is right.</summary>
    public const double Level = 1e-4;

    private const string Escape = "If it is not meant for such problems, refuse or warn in Assess.";

    private static readonly Promise Fairness = new(
        "δ-fairness",
        "were unfair",
        (_, run) => run.Play!.FirstUnfairRound is not null,
        (cell, replicate, _) => Replay(new AlgorithmTrial(cell, replicate), trial => trial.Unfairness),
        "Equal arms need equal probabilities, and a chain must follow every link, not only those to the top interval.");

    private static readonly Promise OwnRule = new(
        "the rule claimed",
        "violated it",
        (_, run) => run.Notions[0].FirstViolatedRound is not null,
        (cell, replicate, _) => Replay(new AlgorithmTrial(cell, replicate), trial => trial.Violation),
        "Claim the rule with the parameters that the algorithm can keep.");

    private static readonly Promise Accuracy = new(
        "KWIK accuracy",
        "had a prediction off by more than ε",
        (_, run) => run.Learning!.InaccurateRounds > 0,
        (cell, replicate, _) => Replay(new LearnerTrial(cell, replicate), trial => trial.Inaccuracy),
        "Abstain until the error is within ε.");

    private static readonly Promise Bound = new(
        "KWIK bound",
        "went over the bound",
        (cell, run) => run.Learning!.Abstentions > cell.Info.Bound,
        (cell, _, run) => $"it abstained {run.Learning!.Abstentions} times, though Bound states {cell.Info.Bound}",
        "Bound must cover every abstention.");

    /// <param name="component">An algorithm, learner or metric.</param>
    /// <param name="probes">The problems that it accepts without a warning.</param>
    public static IEnumerable<CheckResult> Run(ComponentOptions component, IReadOnlyList<Probe> probes) => component switch
    {
        BanditOptions when probes.Select(probe => probe.CellOf(component).Info.ClaimedNotion).OfType<NotionInfo>().FirstOrDefault() is { } rule =>
            rule.WhyEmpty is not null
                ? [CheckResult.Skip(OwnRule.Name, rule.WhyEmpty)]
                : Judge(component, [.. probes.Where(probe => probe.CellOf(component).Claim is not null)], rule.ClaimedDelta!.Value, OwnRule),
        BanditOptions { ClaimedDelta: null } => [CheckResult.Skip(Fairness.Name, "it makes no claim")],
        SamplerOptions { DrawChangesState: true } => [CheckResult.Skip(Fairness.Name, "drawing changes its state, so it cannot be audited")],
        SamplerOptions => [CheckResult.Skip(Fairness.Name, "a sampling-only algorithm has no exact audit; `run` estimates one")],
        AlgorithmOptions { ClaimedDelta: { } delta } => Judge(component, probes, delta, Fairness),
        LearnerOptions learner => Judge(component, probes, learner.Delta, Accuracy, Bound),
        _ => [],
    };

    private static IEnumerable<CheckResult> Judge(ComponentOptions component, IReadOnlyList<Probe> probes, double delta, params Promise[] promises)
    {
        if (probes.Count == 0)
            return promises.Select(promise => CheckResult.Skip(promise.Name, "it warns on every problem that it accepts, so its claim was not tried"));
        var failures = new CheckResult?[promises.Length];
        int[] worst = new int[promises.Length];
        foreach (var probe in probes.TakeWhile(_ => failures.Contains(null)))
        {
            var cell = probe.CellOf(component);
            List<(int Replicate, RunResult Result)> runs =
                [.. Enumerable.Range(1, Probe.Replicates).Select(replicate => (replicate, Simulation.Run.For(cell, replicate).Complete(default)))];
            if (runs.Select(run => run.Result.Failure).OfType<RunFailure>().FirstOrDefault() is { } failure)
                return [probe.Fail(promises[0].Name, component, $"{failure.When}: {failure.Reason} {failure.Trace}".TrimEnd())];
            foreach (var (index, promise) in promises.Index())
            {
                var broken = runs.FindAll(run => promise.IsBroken(cell, run.Result));
                worst[index] = Math.Max(worst[index], broken.Count);
                if (failures[index] is not null || Binomial.UpperTail(broken.Count, Probe.Replicates, delta) > Level / probes.Count)
                    continue;
                string example = promise.Example(cell, broken[0].Replicate, broken[0].Result);
                string count = $"{broken.Count} of {Probe.Replicates} runs {promise.Broken}, against δ = {delta}";
                failures[index] = probe.Fail(promise.Name, component, $"{count}. In one, {example}. {promise.Cure} {Escape}");
            }
        }

        string problems = string.Join("; ", probes.Select(probe => probe.Name));
        return promises.Select((promise, index) => failures[index]
            ?? CheckResult.Pass(promise.Name, $"at most {worst[index]} of {Probe.Replicates} runs {promise.Broken}, with δ = {delta}, on {problems}"));
    }

    private static string Replay<TTrial>(TTrial trial, Func<TTrial, string?> breach)
        where TTrial : Trial
    {
        using (trial)
        {
            while (breach(trial) is null && trial.Run.Round < trial.Run.Cell.Info.Rounds)
                trial.Step();
            return breach(trial) ?? "it did so only the first time that the run was played";
        }
    }

    private sealed record Promise(
        string Name, string Broken, Func<Cell, RunResult, bool> IsBroken, Func<Cell, int, RunResult, string> Example, string Cure);
}
