namespace FairBandits.Sdk.Testing;

/// <summary>Tries each promise on a fixed list of problems, and judges it by an exact binomial test.</summary>
internal static class ClaimChecks
{
    /// <summary>The largest chance that a statistical check fails a component that is right.</summary>
    public const double Level = 1e-4;

    /// <param name="accepted">The component on each problem that it accepts.</param>
    /// <param name="arena">Plays them.</param>
    /// <param name="level">The share of <see cref="Level"/> that these tests may use up.</param>
    public static IEnumerable<CheckResult> Run(IReadOnlyList<Contest> accepted, Arena arena, double level)
    {
        Promise[] promises = [.. accepted.SelectMany(contest => contest.Promises).Distinct()];
        if (promises.Length == 0)
            return NothingToJudge(accepted);

        List<Contest> tried =
            [.. accepted.Where(contest => contest.Promises.Length > 0 && contest.Warning.Length == 0)];
        Dictionary<Promise, CheckResult> failures = [];
        var worst = promises.ToDictionary(promise => promise, _ => 0);
        foreach (var contest in tried.TakeWhile(_ => failures.Count < promises.Length))
        {
            var runs = arena.Play(new Heat(contest, 1, contest.Probe.Replicates));
            if (Array.Find(runs, run => run is { Failure: not null, IsVoid: false }) is { } crashed)
                return [contest.Crash(promises[0].Name, crashed)];
            foreach (var promise in contest.Promises.Except(failures.Keys).ToList())
            {
                int broken = runs.Count(run => run.Broken.Contains(promise));
                worst[promise] = Math.Max(worst[promise], broken);
                double levelOfOne = level / (tried.Count * contest.Promises.Length);
                if (Binomial.UpperTail(broken, runs.Length, contest.Delta) <= levelOfOne)
                    failures[promise] = contest.Refute(promise, runs, arena.Lookout);
            }
        }

        return promises.Select(promise => failures.GetValueOrDefault(promise)
            ?? Unrefuted(promise, worst[promise], tried.FindAll(contest => contest.Promises.Contains(promise))));
    }

    /// <summary>Says why, for a component that makes no promise that can be judged.</summary>
    public static IEnumerable<CheckResult> NothingToJudge(IReadOnlyList<Contest> accepted)
    {
        var reasons = accepted.Select(contest => contest.Cell.Info.ClaimedNotion?.WhyEmpty);
        if (reasons.OfType<string>().FirstOrDefault() is { } why)
            return [CheckResult.Skip(Promise.OwnRule.Name, why)];
        const string withdrawn = "its claim is withdrawn on every problem that it accepts, so it was not tried";
        return accepted[0].Component switch
        {
            BanditOptions { ClaimedDelta: null } => [CheckResult.Skip(Promise.Fairness.Name, "it makes no claim")],
            SamplerOptions { DrawChangesState: true } =>
                [CheckResult.Skip(Promise.Fairness.Name, "drawing changes its state, so it cannot be audited")],
            SamplerOptions =>
            [
                CheckResult.Skip(
                    Promise.Fairness.Name, "a sampling-only algorithm has no exact audit; `run` estimates one"),
            ],
            AlgorithmOptions => [CheckResult.Skip(Promise.Fairness.Name, withdrawn)],
            LearnerOptions =>
                [CheckResult.Skip(Promise.Accuracy.Name, withdrawn), CheckResult.Skip(Promise.Bound.Name, withdrawn)],
            _ => [],
        };
    }

    private static CheckResult Unrefuted(Promise promise, int worst, List<Contest> tried)
    {
        if (tried.Count == 0)
        {
            return CheckResult.Skip(
                promise.Name, "it warns on every problem that it accepts, so its claim was not tried");
        }

        string problems = string.Join("; ", tried.Select(contest => contest.Probe.Name));
        return CheckResult.Pass(
            promise.Name,
            $"at most {worst} of {tried[0].Probe.Replicates} runs {promise.Broken}, "
            + $"with δ = {tried[0].Delta}, on {problems}");
    }
}
