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
        if (distribution.Support.IsEmpty && attendance.Cost is null)
            throw new NonsenseException("Decide set no distribution.");

        bool isEven = IsEven();
        bool isPlainlyFair = isEven || (!distribution.IsWeighted && PlaysOnlyTheBestPresent(distribution));
        if (!isEven)
            firstUnevenRound ??= round;
        if (!isPlainlyFair)
            CompareAllArms(new Probability(distribution));
        bool placesOnlyTheBest = isPlainlyFair && distribution.Support.Length == attendance.Places;
        if (!placesOnlyTheBest || attendance.Cost is not null)
            Ledger.RegretPerRound = RegretAmongPresent(distribution);
        return distribution.Revision;
    }

    public override long RoundsAudited(long rounds) => rounds;

    public override long? UniformRounds(long rounds) => firstUnevenRound - 1 ?? rounds;

    private bool IsEven()
    {
        if (!distribution.IsWeighted)
            return distribution.Support.IsEmpty || distribution.Support.Length == attendance.Present.Length;
        double most = 0, least = 1;
        foreach (int arm in attendance.Present)
        {
            most = double.MaxNative(most, distribution[arm]);
            least = double.MinNative(least, distribution[arm]);
        }

        return most - least <= Distribution.Tolerance;
    }
}
