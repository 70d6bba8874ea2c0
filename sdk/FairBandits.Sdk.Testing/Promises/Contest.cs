using System.Text.RegularExpressions;

namespace FairBandits.Sdk.Testing;

/// <summary>A component, with one δ and ε, on a problem that it accepts.</summary>
internal sealed partial record Contest(Probe Probe, ComponentOptions Component, Cell Cell)
{
    private const string Escape = "If it is not meant for such problems, refuse them or withdraw the claim in Assess.";

    public Promise[] Promises { get; } = Promise.In(Cell);

    public double Delta => Cell.Info.ClaimedNotion?.ClaimedDelta ?? Cell.Info.ClaimedDelta ?? 0;

    /// <summary>The work after which a run is cut short.</summary>
    public double MostWork { get; init; } = double.PositiveInfinity;

    /// <summary>What a run costs if it is played to its end.</summary>
    public double WorkOfRun =>
        Work.OfStart(Cell.Problem) + Math.Min(MostWork, Probe.Rounds * Work.OfRound(Cell.Problem));

    /// <summary>What the component warns of here; empty if nothing.</summary>
    public string Warning { get; } = string.Join(' ', Cell.Info.Warnings
        .Skip(Probe.Venue.Assessment.Warnings.Count)
        .Select(warning => warning[Cell.Info.WarningOfSubject("").Length..]));

    /// <summary>The same for warnings that differ only in their numbers.</summary>
    public string WarningKind => field ??= Numbers().Replace(Warning, "#");

    /// <exception cref="RefusalException">The component cannot serve the problem.</exception>
    /// <exception cref="FindingException">It threw something else.</exception>
    public static Contest Of(Probe probe, ComponentOptions component, Lookout lookout)
    {
        using var post = lookout.Enter(probe with { Replicates = 1 }, component);
        try
        {
            return new Contest(probe, component, probe.CellOf(component));
        }
        catch (Exception error) when (error is not RefusalException)
        {
            string detail = $"Assess threw {error.GetType().Name}: {error.Message} "
                + "To refuse a problem, throw RefusalException.";
            throw new FindingException(probe.Fail("accepts a problem", component, detail));
        }
    }

    public Contest WithSeed(long seed) => this with
    {
        Probe = Probe with { Seed = seed },
        Cell = Cell with { Seeds = new RunSeeds(seed, Cell.Environment.Seeding, Cell.Subject.Seeding) },
    };

    /// <summary>The result for runs 1 to n, of which too many broke a promise.</summary>
    public CheckResult Refute(Promise promise, IReadOnlyList<Outcome> runs, Lookout lookout, bool isEither = false)
    {
        var probe = Probe with { Replicates = runs.Count };
        List<Outcome> broken = [.. runs.Where(run => run.Broken.Contains(promise))];
        using var post = lookout.Enter(probe, Component);
        string example = promise.Explain(Cell, broken[0], post);

        int others = isEither ? runs.Count(run => run.IsBad) - broken.Count : 0;
        bool wereCutShort = runs.Any(run => !run.IsBad && run.Work >= MostWork);
        string count = $"{(wereCutShort ? "at least " : "")}{broken.Count} of {runs.Count} runs {promise.Broken}"
            + (others > 0 ? $", and {others} more {Promises.First(other => other != promise).Broken}" : "");
        string detail = $"{count}, against δ = {Delta}. In replicate {broken[0].Replicate}, {example}. "
            + $"{promise.Cure} {Escape}";
        return probe.Fail(promise.Name, Component, detail);
    }

    public CheckResult Crash(string check, Outcome run)
    {
        var failure = run.Failure!;
        string culprit = failure.Component == Cast.Of(Component).Blame ? "" : $"the {failure.Component} failed: ";
        string detail =
            $"in replicate {run.Replicate}, {failure.When}: {culprit}{failure.Reason}\n{failure.Trace}".TrimEnd();
        return (Probe with { Replicates = run.Replicate }).Fail(check, Component, detail);
    }

    [GeneratedRegex(@"∞|\d([\d.,]|[eE][-+]?\d)*")]
    private static partial Regex Numbers();
}

/// <summary>Ends a check with a failure that was found deep inside it.</summary>
internal sealed class FindingException(CheckResult result) : Exception(result.Detail)
{
    public CheckResult Result => result;
}
