namespace FairBandits.Simulation;

/// <summary>
/// Estimates a memoryless notion's amount for a sampler. It judges the shares of the audit's draws, and joins the
/// audited rounds by straight lines. A rule jumps at a tie, so for one the audit's noise is pooled away first.
/// </summary>
internal sealed class NotionEstimate(NotionLedger ledger, EstimatedAudit audit, bool isRule) : IMetric
{
    private long judgedRound;

    public double? Value { get; private set; }

    public void Observe(Tick tick)
    {
        if (!audit.Audits(tick.Round))
            return;
        var shares = new Distribution(tick.Contexts.Arms).For(tick.Contexts);
        if (tick.Contexts.Places > 0)
            shares.SetProbabilities(audit.Shares(pools: isRule));

        double before = ledger.Latest.Amount;
        ledger.Judge(tick.With(shares));
        double now = ledger.Latest.Amount;
        Value = (Value ?? 0) + now + (before + now) / 2 * (tick.Round - judgedRound - 1);
        judgedRound = tick.Round;
    }
}
