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
        List<Contest> tried = [.. accepted.Where(contest => contest is { Promises: [_, ..], Warning: "" })];
        int worst = 0;
        foreach (var contest in tried)
        {
            var runs = arena.Play(new Heat(contest, 1, contest.Probe.Replicates));
            int bad = runs.Count(run => run.IsBad);
            bool isProof = Binomial.UpperTail(bad, runs.Length, contest.Delta) <= level / tried.Count;
            var evidence = new Evidence(contest, runs, isProof);
            if (evidence.IsProof || evidence.Crash is not null)
                return evidence.Report(arena.Lookout);
            worst = Math.Max(worst, bad);
        }

        return tried.Count == 0 ? NothingToJudge(accepted) : tried.SelectMany(contest => contest.Promises).Distinct()
            .Select(promise => CheckResult.Pass(
                promise.Name,
                $"at most {worst} of {tried[0].Probe.Replicates} runs were bad, with δ = {tried[0].Delta}, "
                + $"on {Plural.Count(tried.Count, "problem")}"));
    }

    /// <summary>Says why, for a component that makes no promise that can be judged.</summary>
    public static IEnumerable<CheckResult> NothingToJudge(IReadOnlyList<Contest> accepted)
    {
        var component = accepted[0].Probe.Component;
        string? unjudgedRule = accepted.Select(contest => contest.Cell.Info.ClaimedNotion?.WhyEmpty).Max();
        string why = unjudgedRule ?? component switch
        {
            BanditOptions { ClaimedDelta: null } => "it makes no claim",
            SamplerOptions { DrawChangesState: true } => "drawing changes its state, so it cannot be audited",
            SamplerOptions => "a sampling-only algorithm has no exact audit; `run` estimates one",
            _ => "it warns or withdraws its claim on each of these problems, so the claim was not tried",
        };
        Promise[] promises = component switch
        {
            BanditOptions => [unjudgedRule is null ? Promise.Fairness : Promise.OwnRule],
            LearnerOptions => [Promise.Accuracy, Promise.Bound],
            _ => [],
        };
        return promises.Select(promise => CheckResult.Skip(promise.Name, why));
    }
}
