namespace FairBandits.Simulation;

/// <summary>
/// Measures the regret of an algorithm whose state changes when it draws, and so cannot be asked a second time.
/// </summary>
internal sealed class NoAudit(double[] means, Attendance? attendance, Distribution drawn) : Audit(means, attendance)
{
    public override long Judge(long round, bool meansMoved)
    {
        Open(round, meansMoved);
        Ledger.RegretPerRound = RegretOfDraw(drawn);
        return 0;
    }

    public override long RoundsAudited(long rounds) => 0;

    public override long? UniformRounds(long rounds) => null;
}
