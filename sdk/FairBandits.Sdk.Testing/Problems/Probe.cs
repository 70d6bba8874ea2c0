namespace FairBandits.Sdk.Testing;

/// <summary>A problem to try a component on.</summary>
/// <param name="Name">A few words for messages.</param>
/// <param name="Venue">The environment.</param>
/// <param name="Rounds">The horizon.</param>
internal sealed record Probe(string Name, Venue Venue, long Rounds = 10_000)
{
    public Probe(string name, EnvironmentOptions environment, long rounds = 10_000)
        : this(name, Venue.Prepare(Cast.Of(environment)), rounds)
    {
    }

    public World World => Venue.World;

    public long Seed { get; init; } = 1;

    /// <summary>The runs that its experiment file asks for.</summary>
    public int Replicates { get; init; } = 100;

    public bool Leaps { get; init; }

    /// <summary>The stock algorithm that a metric or notion watches, in place of erratic play.</summary>
    public string? Player { get; init; }

    /// <summary>See <see cref="Cast.Of"/>.</summary>
    public Func<Type, ComponentOptions>? HostDefaults { get; init; }

    /// <summary>
    /// The cell in which a component is played. One that only watches, or the environment itself, gets erratic play.
    /// </summary>
    /// <exception cref="RefusalException">The component cannot serve this problem.</exception>
    public Cell CellOf(ComponentOptions component)
    {
        var subject = component is BanditOptions or LearnerOptions ? component
            : Player is null ? new ErraticOptions()
            : StockComponents.Algorithm(Player);
        var cell = Venue.Admit(Cast.Of(subject, HostDefaults), Rounds, Seed) with { MayLeap = Leaps };
        return component switch
        {
            MetricOptions => cell.WithMetric(Cast.Of(component)),
            NotionOptions => WithNotion(cell, component, isClaimed: false),
            _ when cell.Claim is { } claim =>
                WithNotion(cell, claim.Rule ?? StockComponents.RuleOf(claim, component), isClaimed: true),
            _ => cell,
        };

        static Cell WithNotion(Cell cell, ComponentOptions notion, bool isClaimed) =>
            cell.WithNotion(Cast.Of(notion), ComponentJson.Resolved(notion), isClaimed);
    }

    public CheckResult Fail(string check, ComponentOptions component, string detail) =>
        new(check, CheckOutcome.Failed, component is EnvironmentOptions ? detail : $"on {Name}, {detail}") { Experiment = ExperimentWith(component) };

    public string ExperimentWith(ComponentOptions component)
    {
        string anyAlgorithm = $"\"algorithms\": [\"{Player ?? "uniform"}\"]";
        string entry = ComponentJson.Resolved(component);
        string subject = component switch
        {
            BanditOptions => $"\"algorithms\": [{entry}]",
            LearnerOptions => $"\"learners\": [{entry}]",
            MetricOptions => $"{anyAlgorithm},\n  \"metrics\": [{entry}]",
            NotionOptions when Player is not null => $"{anyAlgorithm},\n  \"notions\": [{entry}]",
            NotionOptions => $"\"algorithms\": [\"uniform\", \"ucb1\"],\n  \"notions\": [{entry}]",
            ReportOptions => $"{anyAlgorithm},\n  \"reports\": [{entry}]",
            _ => anyAlgorithm,
        };
        string environment = ComponentJson.Resolved(Venue.Environment.Options);
        string leap = Leaps ? ", \"leap\": true" : "";
        string settings = $"\"seed\": {Seed}, \"rounds\": {Rounds}, \"replicates\": {Replicates}{leap}";
        return $"{{\n  {settings},\n  \"environments\": [{environment}],\n  {subject}\n}}";
    }
}
