namespace FairBandits.Simulation;

/// <summary>
/// Measures the regret of an algorithm whose state changes when it draws, and so cannot be asked a second time.
/// </summary>
internal sealed class NoAudit(Stage stage, Distribution drawn) : Audit(stage.Means, stage.Attendance)
{
    private readonly bool isPlain = stage.Attendance is null;

    public override long Judge(long round, bool meansMoved)
    {
        Open(round, meansMoved);
        Ledger.RegretPerRound = isPlain ? BestMean - Means[drawn.Support[0]] : RegretAmongPresent(drawn);
        return 0;
    }

    public override long RoundsAudited(long rounds) => 0;

    public override long? UniformRounds(long rounds) => null;
}
