namespace FairBandits.Datasets.Logs;

[Component("log", "Decisions that an earlier policy made: evaluates algorithms on them, and judges their fairness.",
    Example = """{ "file": "synthetic-log.csv", "action": "offer", "reward": "accepted", "propensity": "chance" }""")]
public sealed record LogOptions : TableOptions
{
    [Parameter("The log: a table in any form that \"dataset\" reads, or a file that replay --csv wrote.")]
    public override required DataFile File { get; init; }

    [Parameter("The column of the actions taken, which are the arms. Leave it out for a file of replay.", AffectsSeed = false)]
    public string? Action { get; init; }

    [Parameter("All the actions, in order; by default those that occur.", AffectsSeed = false)]
    public IReadOnlyList<string>? Actions { get; init; }

    [Parameter("The column of rewards.", AffectsSeed = false)]
    public string? Reward { get; init; }

    [Parameter("The column of the chance that the action taken had.", AffectsSeed = false)]
    public string? Propensity { get; init; }

    [Parameter("In place of \"propensity\": a column of chances for each action, in the order of \"actions\".",
        AffectsSeed = false)]
    public IReadOnlyList<string>? Chances { get; init; }

    [Parameter("The rewards that count as 1; all others count as 0. Without it a reward is a number.", AffectsSeed = false)]
    public override IReadOnlyList<string>? Success { get; init; }

    [Parameter("The numeric rewards that count as 1.", FormOf = nameof(Success))]
    public override Threshold? SuccessThreshold { get; init; }

    [Parameter("The worst and the best that a numeric reward can be; [0, 1] if not given.",
        Min = -1e15, Max = 1e15, AffectsSeed = false)]
    public override IReadOnlyList<double>? Range { get; init; }

    [Parameter("The columns that the logging policy saw. Every arm gets them as its context.", AffectsSeed = false)]
    public override IReadOnlyList<string> Features { get; init; } = [];

    [Parameter("The features to treat as categories even though they hold numbers.", AffectsSeed = false)]
    public override IReadOnlyList<string> Categories { get; init; } = [];

    [Parameter("The largest chance that any verdict is wrong.", Above = 0, Below = 1, AffectsSeed = false)]
    public double Delta { get; init; } = 0.05;

    public override World Prepare(Assessment assessment)
    {
        if (Action is null)
        {
            if (Reward is not null || Propensity is not null || Chances is not null || Actions is not null || HasFeatures)
                throw new RefusalException("it needs \"action\", the column of the actions taken.");
            return ReplayReader.Read(this, assessment);
        }

        if (Reward is null)
            throw new RefusalException("it needs \"reward\", the column of rewards.");
        if (Propensity is null == Chances is null)
        {
            throw new RefusalException("it needs either \"propensity\", the column of the chance that the action taken "
                + "had, or \"chances\", a column for each action; and not both.");
        }

        if (Actions?.GroupBy(Spelling.ValueKey).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new RefusalException($"\"actions\" lists {Wording.Quote(repeated.First())} twice. Remove one.");
        if (Chances is not null && Chances.Count != Actions?.Count)
            throw new RefusalException("\"chances\" needs \"actions\", which says whose chance each column holds, in the same order.");
        return LogReader.Read(this, assessment);
    }
}
