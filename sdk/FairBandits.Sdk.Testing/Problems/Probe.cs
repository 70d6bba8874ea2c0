namespace FairBandits.Sdk.Testing;

/// <summary>An experiment with one component on one problem: what is drawn, played, shrunk and printed.</summary>
internal sealed record Probe(Library Library, ComponentOptions Component, long Rounds = 10_000)
{
    private Venue? venue;

    public EnvironmentOptions Environment
    {
        get => field ?? (EnvironmentOptions)Component;
        init
        {
            field = value;
            venue = null;
            Label = null;
        }
    }

    /// <exception cref="RefusalException">The environment is not a valid one.</exception>
    public Venue Venue { get => venue ??= Venue.Prepare(Library.Cast(Environment)); init => venue = value; }

    public World World => Venue.World;

    /// <summary>A few words for an environment that was not made up.</summary>
    public string? Label { get; init; }

    public string Name => $"{Label ?? Words.For(World.ToProblem(Rounds))} over {Plural.Count(Rounds, "round")}"
        + (Withheld > 0 ? $", with {100 * Withheld}% of its labels withheld" : "");

    public long Seed { get; init; } = 1;

    public int Replicates { get; init; } = 100;

    public bool Leaps { get; init; }

    /// <summary>Whether its leaps are only those that leave a seed its numbers.</summary>
    public bool KeepsDigits { get; init; }

    /// <summary>The chance that an abstention earns a learner no label.</summary>
    public double Withheld { get; init; }

    /// <summary>The work after which a run is cut short.</summary>
    public double MostWork { get; init; } = double.PositiveInfinity;

    /// <summary>The experiment file that plays it draw for draw.</summary>
    public string Experiment
    {
        get
        {
            string list = Component is LearnerOptions ? "learners" : "algorithms";
            string watchers = Component is MetricOptions or NotionOptions or ReportOptions
                ? $",\n  \"{ParameterShape.ChoiceName(ComponentShape.KindOf(Component.GetType())!)}s\": "
                    + $"[{ComponentJson.Resolved(Component)}]"
                : "";
            string environment = Environment is TestProblem test ? test.ToJson() : ComponentJson.Resolved(Environment);
            string leap = Leaps ? $", \"leap\": {(KeepsDigits ? "true" : "\"all\"")}" : "";
            return $"{{\n  \"seed\": {Seed}, \"rounds\": {Rounds}, \"replicates\": {Replicates}{leap},\n"
                + $"  \"environments\": [{environment}],\n"
                + $"  \"{list}\": [{ComponentJson.Resolved(Subject)}]{watchers}\n}}";
        }
    }

    /// <summary>A component that only watches, or the environment itself, gets erratic play.</summary>
    private ComponentOptions Subject => Component switch
    {
        LearnerOptions learner when Withheld > 0 => new WithholdingOptions
        {
            Learner = learner,
            Share = Withheld,
            Epsilon = learner.Epsilon,
            Delta = learner.Delta,
        },
        BanditOptions or LearnerOptions => Component,
        _ => new ErraticOptions(),
    };

    /// <exception cref="RefusalException">The component cannot serve this problem.</exception>
    public Cell ToCell()
    {
        var cell = Venue.Admit(Library.Cast(Subject), Rounds, Seed) with { MayLeap = Leaps };
        cell = cell with { Problem = cell.Problem with { MayChangeDigits = Leaps && !KeepsDigits } };
        return Component switch
        {
            MetricOptions => cell.WithMetric(Library.Cast(Component)),
            NotionOptions => WithNotion(Component, isClaimed: false),
            _ when cell.Claim is { } claim => WithNotion(Library.RuleOf(claim), isClaimed: true),
            _ => cell,
        };

        Cell WithNotion(ComponentOptions notion, bool isClaimed) =>
            cell.WithNotion(Library.Cast(notion), ComponentJson.Resolved(notion), isClaimed);
    }

    public CheckResult Fail(string check, string detail)
    {
        string where = Component is EnvironmentOptions ? "" : $"on {Name}, ";
        return new CheckResult(
            check, CheckOutcome.Failed, where + Component.Reword(detail))
        { Experiment = Experiment };
    }
}
