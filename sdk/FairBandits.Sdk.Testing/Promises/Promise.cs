namespace FairBandits.Sdk.Testing;

/// <summary>Something that a component says will go wrong in at most a share δ of its runs.</summary>
/// <param name="Name">The name of its check.</param>
/// <param name="Broken">Completes "3 of 100 runs".</param>
/// <param name="Cure">What to look at first.</param>
internal sealed record Promise(string Name, string Broken, string Cure)
{
    public static readonly Promise Fairness = new(
        "δ-fairness",
        "were unfair",
        "Equal arms need equal probabilities, intervals must hold for all arms and rounds at once, "
            + "and a chain must follow every link.");

    public static readonly Promise OwnRule =
        new("the rule claimed", "violated it", "Claim the rule with the parameters that the algorithm can keep.");

    public static readonly Promise Accuracy =
        new("KWIK accuracy", "had a prediction off by more than ε", "Abstain until the error is within ε.");

    public static readonly Promise Bound =
        new("KWIK bound", "went over the bound", "Bound must cover every abstention.");

    /// <summary>The promises that stand in a cell and can be judged exactly. They share its δ.</summary>
    public static Promise[] In(Cell cell) => cell switch
    {
        { Info.ClaimedNotion: { } rule } => rule.WhyEmpty is null ? [OwnRule] : [],
        { Info.ClaimedDelta: null } or { Subject.Options: SamplerOptions } => [],
        { Info.IsLearner: true } => [Accuracy, Bound],
        _ => [Fairness],
    };

    /// <summary>Plays a run that broke this promise again, to say how it did.</summary>
    public string Explain(Cell cell, Outcome outcome, Post post)
    {
        if (this == Bound)
            return $"it abstained {outcome.Abstentions} times, though Bound states {cell.Info.Bound}";

        using Trial trial = this == Accuracy
            ? new LearnerTrial(cell, outcome.Replicate)
            : new AlgorithmTrial(cell, outcome.Replicate);
        post.Follow(trial.Run);
        trial.Skip(this == Accuracy ? 0 : outcome.BrokenBy - 1);
        while (Breach() is null && trial.Run.Round < outcome.BrokenBy)
            trial.Step();
        return Breach() ?? "it did so only the first time that the run was played";

        string? Breach() => trial switch
        {
            AlgorithmTrial algorithm => this == OwnRule ? algorithm.Violation : algorithm.Unfairness,
            _ => ((LearnerTrial)trial).Inaccuracy,
        };
    }
}
