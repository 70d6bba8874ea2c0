namespace FairBandits.Sdk.Testing;

/// <summary>
/// Makes a failing problem simpler for as long as it still fails. The verdict is in by then, and does not depend on it.
/// </summary>
internal sealed class Shrinker(Scout scout, Arena arena, double mostWork)
{
    private const int MostTries = 400;
    private const int RunsToShow = 20;

    private readonly double plannedBefore = scout.Spent;
    private double played;
    private int tries;

    private double WorkLeft => mostWork - played - (scout.Spent - plannedBefore);

    public Evidence Shrink(Evidence found)
    {
        var best = found;
        var steps = Simplifications.For(scout.Component);
        try
        {
            for (Evidence? before = null; !ReferenceEquals(best, before);)
            {
                before = best;
                foreach (var step in steps)
                {
                    while (FirstThatFails(step(best.Contest.Probe, best.ShownBy), found) is { } simpler)
                        best = simpler;
                }
            }

            return Fill(best);
        }
        catch (OperationCanceledException) when (!arena.Lookout.Stopping.IsCancellationRequested)
        {
            return best;
        }
    }

    private Evidence? Try(Probe probe, Evidence found)
    {
        if (++tries > MostTries || WorkLeft <= 0 || Admit(probe) is not { } contest || contest.WorkOfRun > WorkLeft)
            return null;
        if (found.Crash is { } crash)
            return TryCrash(contest, crash);
        if (contest.Promises.Length == 0 || contest.Warning.Length > 0)
            return null;

        // A simpler problem on which the failure is much rarer would show it less plainly.
        double least = Math.Max(1.5 * contest.Delta, Math.Min(0.6 * found.Share, 0.3));
        double hoped = Math.Min(1, 1.3 * least);
        var evidence = Confirmation.Test(contest, ClaimChecks.Level, hoped, WorkLeft / 2, Play);
        return evidence.IsProof && evidence.Share >= least && evidence.Promise == found.Promise ? evidence : null;
    }

    private Evidence? FirstThatFails(IEnumerable<Probe> probes, Evidence found) =>
        probes.Select(probe => Try(probe, found)).FirstOrDefault(evidence => evidence is not null);

    private Contest? Admit(Probe probe)
    {
        try
        {
            return scout.Admit(() => probe with { Seed = scout.FreshSeed() })?.Contest;
        }
        catch (FindingException)
        {
            return null;
        }
    }

    private Evidence? TryCrash(Contest contest, Outcome crash)
    {
        int count = (int)Math.Clamp(WorkLeft / 20 / contest.WorkOfRun, 1, Math.Min(3 * crash.Replicate, 100));
        var evidence = new Evidence(contest, Play(new Heat(contest, 1, count)), IsProof: true);
        return evidence.Crash is { } again && FirstWords(again).SequenceEqual(FirstWords(crash)) ? evidence : null;

        // The first words name the exception, and the rest may hold numbers.
        static IEnumerable<string> FirstWords(Outcome run) => run.Failure!.Reason.Split(' ').Take(3);
    }

    /// <summary>Three bad runs of three are a proof, but twenty runs say more about the share.</summary>
    private Evidence Fill(Evidence evidence)
    {
        int missing = RunsToShow - evidence.Runs.Count;
        if (evidence.Crash is not null || missing <= 0 || missing * evidence.Contest.WorkOfRun > mostWork / 10)
            return evidence;
        var more = new Heat(evidence.Contest, evidence.Runs.Count + 1, missing);
        var filled = evidence with { Runs = [.. evidence.Runs, .. Play(more)] };
        return filled.Crash is null && filled.Promise == evidence.Promise ? filled : evidence;
    }

    private Outcome[] Play(Heat heat)
    {
        var outcomes = arena.Play(heat);
        played += outcomes.Sum(run => run.Work);
        return outcomes;
    }
}
