namespace FairBandits.Sdk.Testing;

/// <summary>Also holds a notion to what its options declare.</summary>
internal sealed class NotionTrial(Cell cell, int replicate) : TickTrial(cell, replicate, cell.Notions[0])
{
    private readonly NotionOptions options = (NotionOptions)cell.Notions[0].Options;
    private INotion? blindNotion;

    public override void Observe(Tick tick)
    {
        var judgement = ((AlgorithmRun)Run).Watchers.Ledgers.Single()!.Latest;
        Record(judgement.Amount);
        Record(judgement.Regret);
        Record(judgement.IsViolated ? 1 : 0);
        if (IsQueried && (judgement.IsViolated || judgement.Amount > 0))
            ((INotion)State).Explain(tick);
        if (options.IsMemoryless)
            RequireMemoryless(tick, judgement);
        if (!options.NeedsDistribution)
            RequireNoUseOfDistribution(tick, judgement);
    }

    private void RequireMemoryless(Tick tick, Judgement judgement)
    {
        var fresh = options.Create(Run.Cell.Problem);
        using (fresh as IDisposable)
        {
            if (fresh.Judge(tick) != judgement)
            {
                throw new NonsenseException(
                    "it says that it is memoryless, but a fresh state judges this round otherwise. "
                    + "Remove IsMemoryless.");
            }
        }
    }

    private void RequireNoUseOfDistribution(Tick tick, Judgement judgement)
    {
        blindNotion ??= Run.Create(Run.Cell.Notions[0], () => options.Create(Run.Cell.Problem));
        if (blindNotion.Judge(tick.WithoutDistribution()) != judgement)
        {
            throw new NonsenseException(
                "it says that it needs no distribution, but judges otherwise without one. Remove NeedsDistribution.");
        }
    }
}
