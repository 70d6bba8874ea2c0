namespace FairBandits.Sdk.Testing;

/// <summary>Collects what a search sees, and puts it into results.</summary>
internal sealed class Findings(IReadOnlyList<Contest> known)
{
    public const string NoLimit = "With `--budget 1` there is no time limit.";

    private const string Search = "the whole search";

    private readonly Coverage all = new();
    private readonly Coverage promised = new();
    private readonly List<Promise> promises = [];
    private RunFailure? environmentFailure;

    /// <summary>A broken claim that is no failure, since the component warns there.</summary>
    public Evidence? Excused { get; set; }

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
        promises.AddRange([.. lead.Contest.Promises.Except(promises)]);
        if (lead.Contest.Promises.Length > 0)
            promised.Add(lead, runs);
    }

    /// <param name="open">The problems on which the runs have settled nothing.</param>
    public IEnumerable<CheckResult> Pass(IEnumerable<Lead> open)
    {
        if (all.Problems == 0)
        {
            yield return CheckResult.Skip(Search, "it refused every problem that this budget could pay for");
            yield break;
        }

        yield return CheckResult.Pass(
            Lookout.Check, $"on {all.Totals}{Lines(promises.Count == 0 ? all.Describe() : [])}");
        var suspects = open.Where(lead => lead is { Surprise: < 0.001, Contest.Warning: "" })
            .OrderBy(lead => lead.Surprise).Take(1)
            .Select(lead => $"suspect, but not confirmed within this budget: {lead}");
        foreach (var promise in promises)
        {
            yield return CheckResult.Pass(promise.Name, promise == promises[0]
                ? $"not refuted on {promised.Totals}"
                    + Lines([.. promised.Describe(), promised.HighestShare, .. suspects])
                : "not refuted in the same runs; one that broke any promise was bad");
        }

        if (Excused is { Contest: var contest })
        {
            yield return CheckResult.Skip(
                $"{Excused.Promise.Name} where it warns",
                $"on {contest.Probe.Name}, {Excused.Share:P0} of runs {Excused.Promise.Broken}, "
                + $"against δ = {contest.Delta}. That is no failure only because it warns there:\n{contest.Warning}");
        }

        foreach (var result in promises.Count == 0 ? ClaimChecks.NothingToJudge(known) : [])
            yield return result;
        if (environmentFailure is { } failure)
            yield return CheckResult.Skip(
                "some runs", $"they ended early, since the {failure.Component} failed: {failure.Reason}");
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"\n{line}"));
}
