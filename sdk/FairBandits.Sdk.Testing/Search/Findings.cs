namespace FairBandits.Sdk.Testing;

/// <summary>Collects what a search sees, and puts it into results.</summary>
internal sealed class Findings(IReadOnlyList<Contest> known)
{
    private const string Search = "the whole search";

    private readonly Coverage all = new();
    /// <summary>The problems with a claim and no warning, by the first promise made on them.</summary>
    private readonly Dictionary<Promise, Coverage> promised = [];
    private readonly Coverage warned = new();
    private Evidence? excused;
    private Contest? firstWarned;
    private RunFailure? environmentFailure;

    public long Problems => all.Problems;

    /// <param name="before">The budget spent before the last wave that was finished.</param>
    /// <param name="after">The budget spent after it.</param>
    /// <param name="budget">The budget wanted.</param>
    /// <param name="elapsed">The time that the search took.</param>
    public static CheckResult OutOfTime(double before, double after, double budget, TimeSpan elapsed)
    {
        double done = Enumerable.Range(1, 15).Select(digits => ((before + after) / 2).Rounded(digits))
            .First(rounded => rounded > before && rounded < after);
        double minutes = Math.Ceiling(elapsed.TotalMinutes * budget / after);
        return CheckResult.Skip(
            Search,
            "the component or this machine is slow, so it got fewer problems: "
            + $"{after / budget:P1} of the work, in {elapsed.TotalSeconds:0} s. "
            + $"`--budget {done:0.###############}` repeats this search exactly. "
            + $"`--budget {budget:G3}` does all of it, in about {minutes:N0} min.");
    }

    public void Add(Lead lead, IReadOnlyList<Outcome> runs)
    {
        environmentFailure ??= runs.FirstOrDefault(run => run.IsVoid)?.Failure;
        all.Add(lead, runs);
        if (lead.Contest is { Promises: [_, ..], Warning.Length: > 0 })
        {
            firstWarned ??= lead.Contest;
            warned.Add(lead, runs);
        }
        else if (lead.Contest.Promises is [var promise, ..])
        {
            promised.TryAdd(promise, new Coverage());
            promised[promise].Add(lead, runs);
        }
    }

    public void Excuse(Evidence evidence) => excused ??= evidence;

    public static List<CheckResult> Failure(Evidence evidence, Lookout lookout)
    {
        if (evidence.Crash is { } crash)
            return [evidence.Contest.Crash(Lookout.Check, crash)];
        return [.. evidence.Contest.Promises.Select(promise => promise == evidence.Promise
            ? evidence.Contest.Refute(promise, evidence.Runs, lookout, isEither: true)
            : CheckResult.Skip(promise.Name, $"the search ended at the failure of {evidence.Promise.Name}"))];
    }

    public IEnumerable<CheckResult> Pass()
    {
        if (all.Problems == 0)
        {
            yield return CheckResult.Skip(Search, "it refused every problem that this budget could pay for");
            yield break;
        }

        string details = promised.Count == 0 ? Lines(all.Describe()) : "";
        yield return CheckResult.Pass(Lookout.Check, $"on {all.Totals}{details}");
        foreach (var (promise, coverage) in promised)
        {
            string covered = Lines([.. coverage.Describe(), .. coverage.DescribeBadRuns()]);
            yield return CheckResult.Pass(promise.Name, $"not refuted on {coverage.Totals}{covered}");
            if (promise == Promise.Accuracy)
            {
                yield return CheckResult.Pass(
                    Promise.Bound.Name, "not refuted in the same runs; one that broke either promise was bad");
            }
        }

        foreach (var result in Remarks())
            yield return result;
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"\n{line}"));

    private IEnumerable<CheckResult> Remarks()
    {
        if (excused is { Contest: var contest } evidence)
        {
            int badRuns = evidence.Runs.Count(run => run.IsBad);
            yield return CheckResult.Skip(
                $"{evidence.Promise.Name} where it warns",
                $"on {contest.Probe.Name}, {badRuns} of {evidence.Runs.Count} runs {evidence.Promise.Broken}, "
                + $"against δ = {contest.Delta}. That is no failure only because it warns there:\n{contest.Warning}");
        }
        else if (firstWarned is not null)
        {
            yield return CheckResult.Pass(
                $"{string.Join(" and ", firstWarned.Promises.Select(promise => promise.Name))} where it warns",
                $"not refuted on {warned.Totals}");
        }
        else if (promised.Count == 0)
        {
            var unjudged = known.Any(opening => opening.Promises.Length > 0)
                ? [CheckResult.Skip(Search, "this budget paid for no problem on which it makes a claim")]
                : ClaimChecks.NothingToJudge(known);
            foreach (var result in unjudged)
                yield return result;
        }

        if (environmentFailure is { } failure)
        {
            yield return CheckResult.Skip(
                "some runs", $"they ended early, since the {failure.Component} failed: {failure.Reason}");
        }
    }
}
