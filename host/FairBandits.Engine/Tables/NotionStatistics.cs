namespace FairBandits.Engine.Tables;

/// <summary>Folds what one notion made of a cell's runs.</summary>
internal sealed class NotionStatistics(NotionInfo notion)
{
    private RunningMean amount, worst;
    private int violatedRuns;

    public string Label => notion.Entry.Label;

    public void Add(NotionOutcome outcome)
    {
        amount.Add(outcome.Amount);
        worst.Add(outcome.Worst);
        violatedRuns += outcome.ViolatedRounds > 0 ? 1 : 0;
    }

    public NotionSummary? Summarise(Intervals intervals) => amount.ToEstimate() is { } total
        ? new NotionSummary(
            total, worst.ToEstimate()!, notion.IsRule ? intervals.ShareOf(violatedRuns, total.Count) : null)
        : null;
}
