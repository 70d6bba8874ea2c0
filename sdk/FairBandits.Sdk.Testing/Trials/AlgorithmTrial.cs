namespace FairBandits.Sdk.Testing;

internal sealed class AlgorithmTrial(Cell cell, int replicate) : TickTrial(cell, replicate, cell.Subject)
{
    /// <summary>The first unfair round that was watched, in words.</summary>
    public string? Unfairness { get; private set; }

    /// <summary>The first watched round that violated the rule claimed, in the rule's words.</summary>
    public string? Violation { get; private set; }

    public override void Observe(Tick tick)
    {
        foreach (int pulled in tick.Pulled)
            Record(pulled);
        for (int arm = 0; arm < tick.Means.Length; arm++)
            Record(tick.Distribution?[arm] ?? 0);
        if (tick is { IsUnfair: true, Distribution: { } distribution })
            Unfairness ??= Describe(tick, distribution, ((AlgorithmRun)Run).Audit.Ledger.PassedOver[0]);
        if (Violation is null
            && ((AlgorithmRun)Run).Watchers.Ledgers.FirstOrDefault() is { Latest.IsViolated: true } rule)
        {
            string explanation = rule.Notion.Explain(tick)?.TrimEnd('.') ?? $"the amount was {rule.Latest.Amount}";
            Violation = $"in round {tick.Round}, {explanation}";
        }

        // Between deciding and learning, so that an algorithm that remembers its last contexts is caught too.
        if (IsQueried)
            Query(Elsewhere());
    }

    private static string Describe(Tick tick, Distribution distribution, int wronged)
    {
        double[] means = [.. tick.Means];
        int favoured = distribution.Support.ToArray()
            .Where(arm => means[arm] <= means[wronged])
            .MaxBy(arm => distribution[arm]);
        var (lowMean, highMean) = Digits.Apart(means[favoured], means[wronged]);
        var (highChance, lowChance) = Digits.Apart(distribution[favoured], distribution[wronged]);
        return $"in round {tick.Round}, arm {favoured + 1} (mean {lowMean}) had probability {highChance}, "
            + $"but arm {wronged + 1} ({(lowMean == highMean ? "the same mean" : $"mean {highMean}")}) had {lowChance}";
    }

    private void Query(Stage stage)
    {
        var contexts = stage.Contexts;
        var distribution = stage.NewDistribution();
        if (contexts.Places == 0)
            return;
        if (Run.Cell.Subject.Options is not SamplerOptions)
            ((IAlgorithm)State).Decide(contexts, distribution);
        else if (stage.Attendance is null)
            distribution.SetArm(((ISampler)State).Draw(contexts, Spare));
        else
            ((ISampler)State).DrawCohort(contexts, Spare, distribution);
        if (distribution.Support.IsEmpty)
        {
            throw new NonsenseException(
                "Decide set no distribution. Set one on every call; setting the same one again costs next to nothing.");
        }

        (State as IIntervalSource)?.Interval(0, contexts[0]);
    }
}
