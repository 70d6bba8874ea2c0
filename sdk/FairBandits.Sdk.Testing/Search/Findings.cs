namespace FairBandits.Sdk.Testing;

/// <summary>Collects what a search sees, and puts it into results.</summary>
internal sealed class Findings(IReadOnlyList<Contest> known)
{
    private const string Search = "the whole search";

    /// <summary>Kept apart by the first promise made and by the warning given, since a warning can take its problems out again.</summary>
    private readonly Dictionary<(Promise? Promise, string Warning), Coverage> parts = [];
    private readonly List<Evidence> excused = [];
    private RunFailure? environmentFailure;

    public long Problems => parts.Values.Sum(part => part.Problems);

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
            $"the component or this machine is slow, so it got fewer problems: {after / budget:P1} of the work, in {elapsed.TotalSeconds:0} s. "
            + $"`--budget {done:0.###############}` repeats this search exactly. `--budget {budget:G3}` does all of it, in about {minutes:N0} min.");
    }

    public void Add(Lead lead, IReadOnlyList<Outcome> runs)
    {
        environmentFailure ??= runs.FirstOrDefault(run => run.IsVoid)?.Failure;
        var key = (lead.Contest.Promises.FirstOrDefault(), lead.Contest.WarningKind);
        if (!parts.TryGetValue(key, out var part))
            parts[key] = part = new Coverage();
        part.Add(lead, runs);
    }

    public void Excuse(Evidence evidence) => excused.Add(evidence);

    public static List<CheckResult> Failure(Evidence evidence, Lookout lookout)
    {
        if (evidence.Crash is { } crash)
            return [evidence.Contest.Crash(Lookout.Check, crash)];
        return [.. evidence.Contest.Promises.Select(promise => promise == evidence.Promise
            ? evidence.Contest.Refute(promise, evidence.Runs, lookout, isEither: true)
            : CheckResult.Skip(promise.Name, $"the search ended at the failure of {evidence.Promise.Name}"))];
    }

    public List<CheckResult> Pass()
    {
        var all = Coverage.Of(parts.Values);
        if (all.Problems == 0)
            return [CheckResult.Skip(Search, "it refused every problem that this budget could pay for")];

        Promise[] promises = [.. parts.Keys.Select(key => key.Promise).OfType<Promise>().Distinct()];
        string survived = $"on {all.Totals}" + (promises.Length == 0 ? Lines(all.Describe()) : "");
        List<CheckResult> results = [CheckResult.Pass(Lookout.Check, survived), .. promises.SelectMany(Unrefuted)];
        if (promises.Length == 0)
        {
            results.AddRange(known.Any(contest => contest.Promises.Length > 0)
                ? [CheckResult.Skip(Search, "this budget paid for no problem on which it makes a claim")]
                : ClaimChecks.NothingToJudge(known));
        }

        results.AddRange(excused.Take(1).Select(Remark));
        if (environmentFailure is { } failure)
            results.Add(CheckResult.Skip("some runs", $"they ended early, since the {failure.Component} failed: {failure.Reason}"));
        return results;
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"\n{line}"));

    private static CheckResult Remark(Evidence evidence) => CheckResult.Skip(
        $"{evidence.Promise.Name} where it warns",
        $"on {evidence.Contest.Probe.Name}, {evidence.Runs.Count(run => run.IsBad)} of {evidence.Runs.Count} runs "
        + $"{evidence.Promise.Broken}, against δ = {evidence.Contest.Delta}. That is no failure only because of its warning there:"
        + Lines([evidence.Contest.Warning]));

    private IEnumerable<CheckResult> Unrefuted(Promise promise)
    {
        var coverage = Coverage.Of(parts
            .Where(part => part.Key.Promise == promise && !excused.Exists(evidence => evidence.Contest.WarningKind == part.Key.Warning))
            .Select(part => part.Value));
        if (coverage.Problems == 0)
            yield break;
        yield return CheckResult.Pass(promise.Name, $"not refuted on {coverage.Totals}{Lines([.. coverage.Describe(), .. coverage.DescribeBadRuns()])}");
        if (promise == Promise.Accuracy)
            yield return CheckResult.Pass(Promise.Bound.Name, "not refuted in the same runs, where a run that broke either promise counted as bad");
    }
}
