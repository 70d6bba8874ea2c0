namespace FairBandits.Fair;

// Whatever the order of a leap's outcomes, an arm's interval covers its core all along. If the cores form one chain,
// so do the intervals after every round.
internal sealed partial class FairBanditsAlgorithm : ILeapingAlgorithm
{
    private CoreChain? cores;
    // While this is set, an active arm's LastRound may be too early. Another leap makes the true one needless.
    private Leap? unsettled;

    public bool CanLeap(Leap leap)
    {
        if (active.Count == 1)
            return true;

        long oldest = round;
        foreach (int arm in active.Members)
        {
            if (arms[arm].Pulls == 0 || leap.Pulls(arm) == 0)
                return false;
            oldest = Math.Min(oldest, arms[arm].LastRound);
        }

        if (cores?.Count != active.Count)
            cores = new CoreChain(active.Members);
        double confidence = Confidence(oldest) * (1 - Anchor.Margin);
        foreach (ref var core in cores.Cores)
        {
            double pulls = arms[core.Arm].Pulls, sum = arms[core.Arm].Sum;
            double successes = leap.Successes(core.Arm), failures = leap.Failures(core.Arm);
            double leastHalfWidth = Math.Sqrt(confidence / (pulls + successes + failures));
            core.Lower = (sum + successes) / (pulls + successes) - leastHalfWidth;
            core.Upper = sum / (pulls + failures) + leastHalfWidth;
            if (core.Lower > core.Upper)
                return false;
        }

        return cores.IsWhole();
    }

    public void Learn(Leap leap)
    {
        foreach (int arm in active.Members)
        {
            ref var state = ref arms[arm];
            state.Pulls += leap.Pulls(arm);
            state.Sum += leap.Successes(arm);
            state.LastRound = round + 1;
        }

        round += leap.Rounds;
        unsettled = leap;
        // The anchors are out of date, so the next single round must chain afresh.
        widthBudget = 0;
    }

    private void SettleLastRounds()
    {
        if (unsettled is null)
            return;
        foreach (int arm in unsettled.Arms)
            arms[arm].LastRound = Math.Max(arms[arm].LastRound, unsettled.LastRound(arm));
        unsettled = null;
    }
}
