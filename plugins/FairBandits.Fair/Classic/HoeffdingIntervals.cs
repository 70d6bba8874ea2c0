namespace FairBandits.Fair;

/// <summary>An arm's rewards.</summary>
/// <param name="Pulls">Their number.</param>
/// <param name="Sum">Their sum, with each measured from the origin.</param>
/// <param name="Origin">0, or the first of them.</param>
/// <param name="Round">The round in which the last arrived.</param>
internal record struct Sample(double Pulls, double Sum, double Origin, long Round);

/// <summary>
/// The paper's interval for each arm, mean ± √(ln((π(t+1))²/3δ) / 2n), where t is the round of its last reward.
/// It is worked out only on demand.
/// </summary>
internal sealed class HoeffdingIntervals(Problem problem, double delta)
{
    private readonly Sample[] samples = new Sample[problem.Arms];
    // 2σ². The paper's ½ serves all rewards in [0,1].
    private readonly double varianceFactor = problem.Rewards.IsBounded ? 0.5 : 2 * Math.Pow(problem.Rewards.Scale, 2);
    // δ is kept out of the quotient so that a tiny one cannot overflow it.
    private readonly double logOfDelta = Math.Log(3 * delta);
    // While this is set, a sample's round may be too early. Another leap makes the true one needless.
    private Leap? unsettled;

    public ReadOnlySpan<Sample> Samples => samples;

    /// <summary>
    /// A first reward above this size becomes its arm's origin. Up to the default, a sum of all the run's rewards still
    /// resolves a thousandth of σ.
    /// </summary>
    public double LargestPlainReward { get; set; } =
        problem.Rewards.IsBounded ? 1 : Math.ScaleB(problem.Rewards.Scale, 52 - 10) / problem.Horizon;

    public (double Lower, double Upper) this[int arm]
    {
        get
        {
            SettleRounds();
            return Around(samples[arm], samples[arm].Round + 1);
        }
    }

    public ref readonly Sample Add(int arm, double reward, long round)
    {
        ref var sample = ref samples[arm];
        if (sample.Round == 0 && Math.Abs(reward) > LargestPlainReward)
            sample.Origin = reward;
        sample.Pulls++;
        sample.Sum += reward - sample.Origin;
        sample.Round = round;
        return ref sample;
    }

    public void Add(Leap leap, long firstRound)
    {
        foreach (int arm in leap.Arms)
        {
            ref var sample = ref samples[arm];
            sample.Pulls += leap.Pulls(arm);
            sample.Sum += leap.Successes(arm);
            sample.Round = firstRound;
        }

        unsettled = leap;
    }

    /// <summary>The interval with this time in place of t + 1.</summary>
    public (double Lower, double Upper) Around(in Sample sample, double time)
    {
        if (sample.Pulls == 0)
            return (problem.Rewards.Lowest, problem.Rewards.Highest);
        double mean = sample.Sum / sample.Pulls, halfWidth = Math.Sqrt(Confidence(time) / sample.Pulls);
        // Rounding keeps order, so with the origin added last an interval that held the true mean still does.
        return (sample.Origin + (mean - halfWidth), sample.Origin + (mean + halfWidth));
    }

    /// <summary>n times the squared half-width, which only grows with time.</summary>
    public double Confidence(double time) => varianceFactor * (2 * Math.Log(Math.PI * time) - logOfDelta);

    private void SettleRounds()
    {
        if (unsettled is null)
            return;
        foreach (int arm in unsettled.Arms)
            samples[arm].Round = Math.Max(samples[arm].Round, unsettled.LastRound(arm));
        unsettled = null;
    }
}
