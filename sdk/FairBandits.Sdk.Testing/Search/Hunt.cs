namespace FairBandits.Sdk.Testing;

/// <summary>
/// Searches for a problem on which a component breaks a promise or fails, in waves of ever more and longer runs.
/// </summary>
internal sealed class Hunt(List<Contest> known, Scout scout, Arena arena, SearchSettings settings, double level)
{
    // A crash shows in one run, where a share takes many.
    private const double ShareWithoutPromises = 0.1;
    private const double ShareToShrink = 0.3, LeastWorkToShrink = 1e8, LeastWorkToTest = 2e7;

    private readonly Agenda agenda = new(scout, new RandomStream(~(ulong)settings.Seed));
    private readonly Findings findings = new(known);
    private readonly double workOfBudget =
        Work.OfBudget * settings.Share * (scout.MakesPromises ? 1 : ShareWithoutPromises);
    private double played;
    private int tests;

    private double Spent => played + scout.Spent;

    public List<CheckResult> Run()
    {
        var deadline = arena.Lookout.Deadline;
        // Any budget above the first and up to the second gives exactly the waves that have been finished.
        double before = 0, after = 0;
        try
        {
            while (Spent < settings.Budget * workOfBudget)
            {
                arena.Lookout.ShareDone = Spent / (settings.Budget * workOfBudget);
                arena.Lookout.Doing = $"searching: {Plural.Count(findings.Problems, "problem")}";
                if (PlayWave(deadline.Token) is { } evidence)
                    return Shrink(evidence).Report(arena.Lookout);
                (before, after) = (after, Spent);
            }

            return [.. findings.Pass(agenda.Open)];
        }
        catch (OperationCanceledException) when (!arena.Lookout.Stopping.IsCancellationRequested && after > 0)
        {
            return
            [
                .. findings.Pass(agenda.Open),
                Findings.OutOfTime(before / workOfBudget, after / workOfBudget, settings.Budget, deadline.Elapsed),
            ];
        }
    }

    /// <returns>A failure, if it proves one. A wave that the deadline interrupts leaves no trace.</returns>
    private Evidence? PlayWave(CancellationToken deadline)
    {
        deadline.ThrowIfCancellationRequested();
        var wave = agenda.Plan(Spent);
        var heats = wave.ConvertAll(entry => new Heat(entry.Lead.Contest, entry.Lead.NextReplicate, entry.Runs));
        var outcomes = arena.Play(heats, deadline);
        Evidence? certain = null;
        foreach (var ((lead, _), runs) in wave.Zip(outcomes).OrderBy(pair => pair.First.Lead.Contest.WorkOfRun))
        {
            lead.NextReplicate += runs.Length;
            Book(lead, runs);
            certain ??= Certain(lead, runs);
        }

        return certain ?? TestSuspects();
    }

    /// <summary>A crash needs no statistics, and nor does one bad run where δ is 0.</summary>
    private Evidence? Certain(Lead lead, Outcome[] runs)
    {
        var contest = lead.Contest;
        if (Array.Find(runs, run => run.IsCrash) is { } crash)
            return new Evidence(contest, [crash], IsProof: true);
        if (contest.Delta > 0 || Array.Find(runs, run => run.IsBad) is not { } bad)
            return null;
        return Unexcused(new Evidence(contest, Play(new Heat(contest, 1, bad.Replicate)), IsProof: true));
    }

    private Evidence? TestSuspects()
    {
        double allowance = Math.Max(LeastWorkToTest, Spent);
        foreach (var lead in agenda.Open.Where(lead => lead.IsSuspect).OrderBy(WorkToProve).ToList())
        {
            if (scout.IsExcused(lead.Contest) || WorkToProve(lead) > allowance)
                continue;
            arena.Lookout.Doing = "testing a suspect";

            // The levels of all tests, however many, sum to less than the level of the search.
            tests++;
            double hoped = (Modest(lead) + lead.Contest.Delta) / 2;
            double levelOfTest = level / (tests * (tests + 1.0));
            var evidence = Confirmation.Test(scout.Reseed(lead.Contest), levelOfTest, hoped, 2 * allowance, Play);
            allowance -= 3 * evidence.Runs.Sum(run => run.Work);
            Book(lead, evidence.Runs);
            lead.RunsWhenTested = lead.Runs;
            if (evidence.Crash is not null)
                return evidence;
            if (evidence.IsProof && Unexcused(evidence) is not null)
                return evidence;
        }

        return null;

        // The search picked this problem for its share, which is therefore too high.
        static double Modest(Lead lead) => (lead.BadRuns + lead.Contest.Delta) / (lead.Runs + 1);

        double WorkToProve(Lead lead)
        {
            double levelOfNextTest = level / ((tests + 1.0) * (tests + 2));
            return lead.WorkOfRun * Confirmation.RunsNeeded(Modest(lead), lead.Contest.Delta, levelOfNextTest);
        }
    }

    /// <summary>
    /// A warning may be the component's way to say that its claim does not hold, so it makes a failure a remark.
    /// </summary>
    private Evidence? Unexcused(Evidence evidence)
    {
        if (evidence.Contest.Warning.Length == 0)
            return evidence;
        findings.Excused = evidence;
        scout.AvoidsWarnings = true;
        return null;
    }

    private Outcome[] Play(Heat heat) => arena.Play([heat], arena.Lookout.Stopping)[0];

    private void Book(Lead lead, IReadOnlyList<Outcome> runs)
    {
        played += runs.Sum(run => run.Work);
        lead.Add(runs);
        findings.Add(lead, runs);
        agenda.Review(lead);
    }

    private Evidence Shrink(Evidence evidence)
    {
        arena.Lookout.Begin("found a failure; making it smaller", settings.TimeLimit?.Times(ShareToShrink));
        double allowance = Math.Max(LeastWorkToShrink, ShareToShrink * settings.Budget * Work.OfBudget);
        return new Shrinker(scout, arena, allowance).Shrink(evidence);
    }
}
