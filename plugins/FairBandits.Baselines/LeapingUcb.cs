namespace FairBandits.Baselines;

/// <summary>UCB1 that leaps while its leader would stay ahead with all of its failures first.</summary>
internal sealed class LeapingUcb(Problem problem) : Ucb(problem, window: long.MaxValue), ILeapingAlgorithm
{
    public bool CanLeap(Leap leap) => ranking.LeaderOutlasts(leap, BonusIn(Round), BonusIn(Round + leap.Rounds));

    public void Learn(Leap leap)
    {
        ranking.Count(leap.Arms[0], leap.Rounds, leap.Successes(leap.Arms[0]));
        Round += leap.Rounds;
    }
}
