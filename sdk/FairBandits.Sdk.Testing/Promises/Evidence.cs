namespace FairBandits.Sdk.Testing;

/// <summary>Runs 1 to n of a problem, and whether they prove a failure.</summary>
internal sealed record Evidence(Contest Contest, IReadOnlyList<Outcome> Runs, bool IsProof)
{
    private const string Escape = "If it is not meant for such problems, refuse them or withdraw the claim in Assess.";

    public Outcome? Crash => Runs.FirstOrDefault(run => run.IsCrash);

    public double Share => (double)Runs.Count(run => run.IsBad) / Runs.Count;

    /// <summary>The promise that most runs broke.</summary>
    public Promise Promise => Contest.Promises.MaxBy(promise => Runs.Count(run => run.Broken.Contains(promise)))!;

    /// <summary>A round by which most of the failing runs had failed.</summary>
    public long ShownBy => Crash?.Reached
        ?? Runs.Where(run => run.IsBad).Select(run => run.BrokenBy).Order().ElementAt((int)(Share * Runs.Count * 0.75));

    public List<CheckResult> Report(Lookout lookout) => Crash is { } crash
        ? [Describe(crash)]
        : [.. Contest.Promises.Select(promise => promise == Promise
            ? Refute(lookout)
            : CheckResult.Skip(promise.Name, $"the check ended at the failure of {Promise.Name}"))];

    private CheckResult Refute(Lookout lookout)
    {
        var probe = Contest.Probe with { Replicates = Runs.Count };
        var promise = Promise;
        List<Outcome> broken = [.. Runs.Where(run => run.Broken.Contains(promise))];
        using var post = lookout.Enter(probe);
        using var again = post.Follow(Run.For(Contest.Cell, broken[0].Replicate));
        again.Start();
        string example = promise.Explain(again, promise == Promise.Bound ? broken[0].Reached : broken[0].BrokenBy)
            ?? "it did so only the first time that the run was played";

        int others = Runs.Count(run => run.IsBad) - broken.Count;
        bool wereCutShort = Runs.Any(run => !run.IsBad && run.Work >= probe.MostWork);
        string count = $"{(wereCutShort ? "at least " : "")}{broken.Count} of {Runs.Count} runs {promise.Broken}"
            + (others > 0 ? $", and {others} more {Contest.Promises.First(other => other != promise).Broken}" : "");
        return probe.Fail(
            promise.Name,
            $"{count}, against δ = {Contest.Delta}. In replicate {broken[0].Replicate}, {example}. "
            + $"{promise.Cure} {Escape}");
    }

    private CheckResult Describe(Outcome crash)
    {
        var probe = Contest.Probe with { Replicates = crash.Replicate };
        var failure = crash.Failure!;
        bool isOwn = failure.Component == probe.Library.Cast(probe.Component).Blame || probe.Withheld > 0;
        string culprit = isOwn ? "" : $"the {failure.Component} failed: ";
        string detail = $"in replicate {crash.Replicate}, {failure.When}: {culprit}{failure.Reason}\n{failure.Trace}";
        return probe.Fail(Lookout.Check, detail.TrimEnd());
    }
}
