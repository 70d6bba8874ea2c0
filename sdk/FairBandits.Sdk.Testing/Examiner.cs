namespace FairBandits.Sdk.Testing;

/// <summary>Puts a component through its checks in order, within one time limit.</summary>
/// <param name="Settings">The budget, seed and limits.</param>
/// <param name="Lookout">Watches for hangs and keeps the time.</param>
/// <param name="Report">Gets each result as it comes, so that a hang or a crash loses none.</param>
internal sealed record Examiner(SearchSettings Settings, Lookout Lookout, Action<CheckResult> Report)
{
    /// <summary>The chance of a false failure that one call may take.</summary>
    public double Level { get; init; } = ClaimChecks.Level;

    public Examiner WithoutSearch(double level) => this with { Settings = Settings with { Budget = 0 }, Level = level };

    /// <summary>For one of several searches, which share the budget and the time.</summary>
    public Examiner ForOneOf(int searches, double level) => this with
    {
        Settings = Settings with { Share = 1.0 / searches, TimeLimit = Settings.TimeLimit?.Times(1.0 / searches) },
        Level = level,
    };

    /// <summary>Does some checks on another thread.</summary>
    /// <returns>False if a component hung in them, which is reported.</returns>
    public bool Guard(Action checks) => Lookout.Guard(checks, Settings.Patience) is not { } hang || ReportAll([hang]);

    /// <summary>All checks, on these problems of one component and then, with a budget, on those of a search.</summary>
    public void Check(IReadOnlyList<Probe> probes) => InTime(() =>
    {
        if (probes[0].Component is EnvironmentOptions)
            ReportAll(EnvironmentChecks.Run(new Probe(probes[0].Library, probes[0].Component), Lookout));
        else if (probes[0].Component is BanditOptions or LearnerOptions or MetricOptions or NotionOptions)
            CheckAll(Accepted(probes));
        else
            Report(CheckResult.Skip("contracts", "this kind of component has no state in a run to check"));
    });

    /// <summary>The search alone, which starts from these problems.</summary>
    public void Search(IReadOnlyList<Probe> probes)
    {
        if (Settings.Budget > 0)
            InTime(() => Hunt(Accepted(probes)));
    }

    private void InTime(Action check)
    {
        Lookout.Begin("the fixed checks", Settings.TimeLimit);
        try
        {
            check();
        }
        catch (FindingException finding)
        {
            Report(finding.Result);
        }
        catch (OperationCanceledException) when (!Lookout.Stopping.IsCancellationRequested)
        {
            Report(CheckResult.Skip("the remaining checks", $"time ran out. {Findings.NoLimit}"));
        }
    }

    private List<Contest> Accepted(IReadOnlyList<Probe> probes)
    {
        List<Contest> accepted = [];
        string refusal = "";
        foreach (var probe in probes)
        {
            try
            {
                accepted.Add(Contest.Of(probe, Lookout));
            }
            catch (RefusalException refused)
            {
                refusal = refused.Message;
            }
        }

        if (accepted.Count == 0 && Settings.Budget > 0)
            accepted = new Scout(probes[0], [], Settings.Seed, Lookout).FindAccepted();
        string nothing = "it refuses every test problem, so nothing was checked. "
            + $"Give `check` an experiment file in which it runs. The last refusal: {refusal}";
        return accepted.Count > 0
            ? accepted
            : throw new FindingException(new CheckResult("accepts a problem", CheckOutcome.Failed, nothing));
    }

    private void CheckAll(List<Contest> accepted)
    {
        var probes = accepted.ConvertAll(contest => contest.Probe);
        var results = StateChecks.Run(probes, Lookout);
        bool isSound = ReportAll(results);
        if (results[0].Outcome != CheckOutcome.Passed)
            return;
        isSound = isSound && ReportAll(DrawCheck.Run(probes, Lookout));
        isSound &= ReportAll(LeapChecks.Run(probes, Lookout));

        // The search rests on runs that can be repeated and played side by side.
        if (Settings.Budget > 0 && isSound)
        {
            Hunt(accepted);
            return;
        }

        ReportAll(ClaimChecks.Run(accepted, new Arena(Lookout, isSound ? Settings.Threads : 1), Level));
        if (Settings.Budget > 0)
            Report(CheckResult.Skip("the search", "it starts once the checks above pass"));
    }

    private void Hunt(List<Contest> accepted)
    {
        var scout = new Scout(accepted[0].Probe, accepted, Settings.Seed, Lookout);
        ReportAll(new Hunt(accepted, scout, new Arena(Lookout, Settings.Threads), Settings, Level).Run());
    }

    /// <returns>Whether none failed.</returns>
    private bool ReportAll(IEnumerable<CheckResult> results)
    {
        List<CheckResult> all = [.. results];
        all.ForEach(Report);
        return all.TrueForAll(result => result.Outcome != CheckOutcome.Failed);
    }
}
