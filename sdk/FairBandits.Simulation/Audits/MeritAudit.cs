namespace FairBandits.Simulation;

/// <summary>Judges fairness, and regret in merit, on the arms' merits, and regret on their means.</summary>
internal sealed class MeritAudit : Audit
{
    private readonly Audit byMerit, byMeans;

    public MeritAudit(Audit byMerit, Audit byMeans)
        : base([])
    {
        this.byMerit = byMerit;
        this.byMeans = byMeans;
        Ledger = byMerit.Ledger;
        Regrets = byMeans.Ledger;
    }

    public override EstimatedAudit? Estimated => byMerit.Estimated;

    public override long Judge(long round, bool meansMoved)
    {
        byMeans.Judge(round, meansMoved);
        return byMerit.Judge(round, meansMoved);
    }

    public override long RoundsAudited(long rounds) => byMerit.RoundsAudited(rounds);

    public override long? UniformRounds(long rounds) => byMerit.UniformRounds(rounds);
}
