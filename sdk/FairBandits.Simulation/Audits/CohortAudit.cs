namespace FairBandits.Simulation;

/// <summary>The exact audit among the arms that are present, comparing their chances of a place.</summary>
internal sealed class CohortAudit(double[] means, Attendance attendance, Distribution distribution)
    : Audit(means, attendance)
{
    private readonly Attendance attendance = attendance;
    private long? firstUnevenRound;

    public override long Judge(long round, bool meansMoved)
    {
        Open(round, meansMoved);
        if (attendance.Places == 0)
            return distribution.Revision;
        if (distribution.Support.IsEmpty)
            throw new NonsenseException("Decide set no distribution.");

        Ledger.RegretPerRound = RegretAmongPresent(distribution);
        if (IsEven())
            return distribution.Revision;
        firstUnevenRound ??= round;
        if (distribution.IsWeighted || !PlaysOnlyTheBest())
            CompareAllArms(new Probability(distribution));
        return distribution.Revision;
    }

    public override long RoundsAudited(long rounds) => rounds;

    public override long? UniformRounds(long rounds) => firstUnevenRound - 1 ?? rounds;

    private bool IsEven()
    {
        if (!distribution.IsWeighted)
            return distribution.Support.Length == attendance.Present.Length;
        double most = 0, least = 1;
        foreach (int arm in attendance.Present)
        {
            most = double.MaxNative(most, distribution[arm]);
            least = double.MinNative(least, distribution[arm]);
        }

        return most - least <= Distribution.Tolerance;
    }

    // Uniform play on a set is fair exactly when every arm outside it is worse than the worst inside.
    private bool PlaysOnlyTheBest()
    {
        double worstPlayed = double.PositiveInfinity;
        foreach (int arm in distribution.Support)
            worstPlayed = double.MinNative(worstPlayed, Means[arm]);
        int noWorse = 0;
        foreach (int arm in attendance.Present)
            noWorse += Means[arm] >= worstPlayed ? 1 : 0;
        return noWorse == distribution.Support.Length;
    }
}
