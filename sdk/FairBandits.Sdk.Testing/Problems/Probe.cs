namespace FairBandits.Sdk.Testing;

/// <summary>A problem to try a component on.</summary>
/// <param name="Name">A few words for messages.</param>
/// <param name="Venue">The environment.</param>
/// <param name="Rounds">The horizon.</param>
internal sealed record Probe(string Name, Venue Venue, long Rounds = 10_000)
{
    public const int Replicates = 100;

    private const long Seed = 1;

    public Probe(string name, EnvironmentOptions environment, long rounds = 10_000)
        : this(name, Venue.Prepare(Cast.Of(environment)), rounds)
    {
    }

    public World World => Venue.World;

    /// <summary>The cell in which a component is played. One that only watches, or the environment itself, gets erratic play.</summary>
    /// <exception cref="RefusalException">The component cannot serve this problem.</exception>
    public Cell CellOf(ComponentOptions component)
    {
        var cell = Venue.Admit(Cast.Of(component is BanditOptions or LearnerOptions ? component : new ErraticOptions()), Rounds, Seed);
        return component switch
        {
            MetricOptions => cell.WithMetric(Cast.Of(component)),
            NotionOptions => WithNotion(cell, component, isClaimed: false),
            _ when cell.Claim is { } claim => WithNotion(cell, claim.Rule ?? StockComponents.RuleOf(claim, component), isClaimed: true),
            _ => cell,
        };

        static Cell WithNotion(Cell cell, ComponentOptions notion, bool isClaimed) =>
            cell.WithNotion(Cast.Of(notion), ComponentJson.Resolved(notion), isClaimed);
    }

    public CheckResult Fail(string check, ComponentOptions component, string detail) =>
        new(check, CheckOutcome.Failed, component is EnvironmentOptions ? detail : $"on {Name}, {detail}") { Experiment = ExperimentWith(component) };

    public string ExperimentWith(ComponentOptions component)
    {
        const string anyAlgorithm = "\"algorithms\": [\"uniform\"]";
        string entry = ComponentJson.Resolved(component);
        string subject = component switch
        {
            BanditOptions => $"\"algorithms\": [{entry}]",
            LearnerOptions => $"\"learners\": [{entry}]",
            MetricOptions => $"{anyAlgorithm},\n  \"metrics\": [{entry}]",
            NotionOptions => $"\"algorithms\": [\"uniform\", \"ucb1\"],\n  \"notions\": [{entry}]",
            ReportOptions => $"{anyAlgorithm},\n  \"reports\": [{entry}]",
            _ => anyAlgorithm,
        };
        string environment = ComponentJson.Resolved(Venue.Environment.Options);
        return $"{{\n  \"seed\": {Seed}, \"rounds\": {Rounds}, \"replicates\": {Replicates},\n  \"environments\": [{environment}],\n  {subject}\n}}";
    }
}
