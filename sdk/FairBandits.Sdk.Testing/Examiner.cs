namespace FairBandits.Sdk.Testing;

/// <summary>
/// Puts a component through its checks in order. Results come one at a time, so a hang or a crash loses none.
/// </summary>
internal sealed record Examiner(SearchSettings Settings, Lookout Lookout)
{
    /// <summary>See <see cref="Cast.Of"/>.</summary>
    public Func<Type, ComponentOptions>? HostDefaults { get; init; }

    /// <summary>The chance of a false failure that one call may take.</summary>
    public double Level { get; init; } = ClaimChecks.Level;

    public Action<SearchProgress>? OnProgress { get; init; }

    private Arena Arena => new(Lookout, Settings.Threads);

    public Examiner WithoutSearch(double level) => this with { Settings = Settings with { Budget = 0 }, Level = level };

    /// <summary>For one of several searches, which share the budget and the time.</summary>
    public Examiner ForOneOf(int searches, double level) => this with
    {
        Settings = Settings with { Share = 1.0 / searches, TimeLimit = Settings.TimeLimit?.Times(1.0 / searches) },
        Level = level,
    };

    /// <summary>All checks, on these problems and then, if there is a budget, on those of a search.</summary>
    public IEnumerable<CheckResult> Check(ComponentOptions component, IEnumerable<Probe> probes) => component switch
    {
        EnvironmentOptions environment => EnvironmentChecks.Run(environment, Lookout, HostDefaults),
        BanditOptions or LearnerOptions or MetricOptions or NotionOptions => OnAccepted(component, probes, CheckAll),
        _ => [CheckResult.Skip("contracts", "this kind of component has no state in a run to check")],
    };

    /// <summary>The search alone, which starts from these problems.</summary>
    public IEnumerable<CheckResult> Search(ComponentOptions component, IEnumerable<Probe> probes) =>
        Settings.Budget > 0 ? OnAccepted(component, probes, Search) : [];

    private IEnumerable<CheckResult> OnAccepted(
        ComponentOptions component, IEnumerable<Probe> probes, Func<List<Contest>, IEnumerable<CheckResult>> check)
    {
        List<Contest> accepted = [];
        string refusal = "";
        foreach (var probe in probes)
        {
            try
            {
                accepted.Add(Contest.Of(probe with { HostDefaults = HostDefaults }, component, Lookout));
            }
            catch (RefusalException refused)
            {
                refusal = refused.Message;
            }
            catch (FindingException finding)
            {
                return [finding.Result];
            }
        }

        try
        {
            if (accepted.Count == 0 && Settings.Budget > 0)
            {
                var scout = new Scout(component, [], Settings.Seed, Lookout) { HostDefaults = HostDefaults };
                accepted = scout.FindAccepted();
            }
        }
        catch (FindingException finding)
        {
            return [finding.Result];
        }

        string nothing = "it refuses every test problem, so nothing was checked. "
            + "Give `check` an experiment file in which it runs. "
            + $"The last refusal: {refusal}";
        return accepted.Count > 0
            ? check(accepted)
            : [new CheckResult("accepts a problem", CheckOutcome.Failed, nothing)];
    }

    private IEnumerable<CheckResult> CheckAll(List<Contest> accepted)
    {
        var component = accepted[0].Component;
        var probes = accepted.ConvertAll(contest => contest.Probe);
        var results = StateChecks.Run(component, probes, Lookout);
        foreach (var result in results)
            yield return result;
        if (results[0].Outcome != CheckOutcome.Passed)
            yield break;

        foreach (var result in LeapChecks.Run(component, probes, Lookout))
        {
            results.Add(result);
            yield return result;
        }

        // The search rests on runs that can be repeated and played side by side.
        bool isSound = results.TrueForAll(result => result.Outcome != CheckOutcome.Failed);
        bool searches = Settings.Budget > 0 && isSound;
        var verdicts = searches
            ? Search(accepted)
            : ClaimChecks.Run(accepted, isSound ? Arena : new Arena(Lookout, 1), Level);
        foreach (var result in verdicts)
            yield return result;
        if (Settings.Budget > 0 && !isSound)
            yield return CheckResult.Skip("the search", "it starts once the checks above pass");
    }

    private List<CheckResult> Search(List<Contest> accepted)
    {
        var scout = new Scout(accepted[0].Component, accepted, Settings.Seed, Lookout) { HostDefaults = HostDefaults };
        return new Hunt(accepted, scout, Arena, Settings, Level) { OnProgress = OnProgress }.Run();
    }
}
