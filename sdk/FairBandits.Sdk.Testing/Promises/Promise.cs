namespace FairBandits.Sdk.Testing;

/// <summary>Something that a component says will go wrong in at most a share δ of its runs.</summary>
/// <param name="Name">The name of its check.</param>
/// <param name="Broken">Completes "3 of 100 runs".</param>
/// <param name="Cure">What to look at first.</param>
internal abstract record Promise(string Name, string Broken, string Cure)
{
    public static readonly Promise Fairness = new FairnessPromise();
    public static readonly Promise OwnRule = new RulePromise();
    public static readonly Promise Accuracy = new AccuracyPromise();
    public static readonly Promise Bound = new BoundPromise();

    /// <summary>The promises that stand in a cell and can be judged exactly. They share its δ.</summary>
    public static Promise[] In(Cell cell) => cell switch
    {
        { Info.ClaimedNotion: { } rule } => rule.WhyEmpty is null ? [OwnRule] : [],
        { Info.ClaimedDelta: null } or { Subject.Options: SamplerOptions } => [],
        { Subject.Options: LearnerOptions } => [Accuracy, Bound],
        _ => [Fairness],
    };

    /// <summary>A round by which a run has broken it, or null.</summary>
    public abstract long? BrokenBy(Run run);

    /// <summary>How near a run is to breaking it, from 0 to 1. This steers the search, and enters no verdict.</summary>
    public virtual double Closeness(Run run) => 0;

    /// <summary>Plays a started run up to the round by which it broke the promise, and says how it did.</summary>
    public abstract string? Explain(Run run, long round);

    protected static string? InRound(AlgorithmRun run, long round, Func<Tick, string?> describe)
    {
        string? seen = null;
        run.AdvanceTo(round - 1);
        run.Watchers.Attach(new Onlooker(tick => seen = describe(tick)));
        run.AdvanceTo(round);
        return seen is null ? null : $"in round {round}, {seen}";
    }
}

internal sealed record FairnessPromise() : Promise(
    "δ-fairness",
    "were unfair",
    "Equal arms need equal probabilities, intervals must hold for all arms and rounds at once, "
        + "and a chain must follow every link.")
{
    public override long? BrokenBy(Run run) => ((AlgorithmRun)run).FirstUnfairRound;

    public override string? Explain(Run run, long round) => InRound((AlgorithmRun)run, round, tick =>
    {
        if (tick is not { IsUnfair: true, Distribution: { } distribution })
            return null;
        double[] means = [.. tick.Merits];
        int wronged = ((AlgorithmRun)run).Audit.Ledger.PassedOver[0];
        int favoured = distribution.Support.ToArray()
            .Where(arm => means[arm] <= means[wronged])
            .MaxBy(arm => distribution[arm]);
        var (lowMean, highMean) = Digits.Apart(means[favoured], means[wronged]);
        var (highChance, lowChance) = Digits.Apart(distribution[favoured], distribution[wronged]);
        return $"arm {favoured + 1} (mean {lowMean}) had probability {highChance}, "
            + $"but arm {wronged + 1} ({(lowMean == highMean ? "the same mean" : $"mean {highMean}")}) had {lowChance}";
    });
}

internal sealed record RulePromise()
    : Promise("the rule claimed", "violated it", "Claim the rule with the parameters that the algorithm can keep.")
{
    public override long? BrokenBy(Run run) => LedgerOf(run).FirstViolatedRound;

    public override string? Explain(Run run, long round) => InRound((AlgorithmRun)run, round, tick =>
        LedgerOf(run) is { Latest.IsViolated: true } rule
            ? rule.Notion.Explain(tick)?.TrimEnd('.') ?? $"the amount was {rule.Latest.Amount}"
            : null);

    private static NotionLedger LedgerOf(Run run) => ((AlgorithmRun)run).Watchers.Ledgers.First()!;
}

internal sealed record AccuracyPromise() : Promise(
    "KWIK accuracy",
    "had a prediction off by more than ε",
    "Abstain until the error is within ε, however often it is asked.")
{
    public override long? BrokenBy(Run run) => run.HasErred ? run.Round : null;

    public override double Closeness(Run run) =>
        ((LearnerRun)run).MaxError / (run.Cell.Info.Epsilon!.Value + LearnerOptions.RoundingAllowance);

    public override string? Explain(Run run, long round)
    {
        string? seen = null;
        double epsilon = run.Cell.Info.Epsilon!.Value;
        ((LearnerRun)run).Observer = (prediction, mean) =>
        {
            if (seen is not null || prediction is not { } value || !LearnerRun.IsInaccurate(value, mean, epsilon))
                return;
            var (predicted, truth) = Digits.Apart(value, mean);
            seen = $"in round {run.Round} it predicted {predicted} for a true {truth}, though ε is {epsilon}";
        };
        run.AdvanceTo(round);
        return seen;
    }
}

internal sealed record BoundPromise() : Promise(
    "KWIK bound", "went over the bound", "Bound must cover every abstention.")
{
    public override long? BrokenBy(Run run) => run.Cost > run.Cell.Info.Bound ? run.Round : null;

    // Many learners abstain exactly as often as they said they would.
    public override double Closeness(Run run) =>
        run.Cost < run.Cell.Info.Bound ? run.Cost / run.Cell.Info.Bound.Value / 2 : 0;

    public override string Explain(Run run, long round)
    {
        run.AdvanceTo(round);
        return $"it abstained {run.Cost} times, though Bound states {run.Cell.Info.Bound}";
    }
}
