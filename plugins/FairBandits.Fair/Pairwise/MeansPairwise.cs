namespace FairBandits.Fair;

/// <summary>The test of two sample means by a product of normal mixtures, for noise of any sub-Gaussian scale σ.</summary>
internal sealed class MeansPairwise(int count, double evidence, double rho, double sigma, double tolerance)
    : PairwiseAlgorithm(count)
{
    // In units of σ. Up to this size a mean resolves a thousandth of any threshold that 10¹² rounds can reach.
    private const double LargestPlainMean = 1 << 22;

    private readonly ArmState[] arms = new ArmState[count];
    private int pulledArms;
    // Means are measured from here, which is 0 unless rounding them would part tied arms.
    private double origin;

    public override void Learn(Contexts contexts, int arm, double reward)
    {
        ref var state = ref arms[arm];
        if (state.Pulls == 0)
            Begin(ref state, reward);
        // Sums of equal rewards round differently for different counts, which would split tied arms that have no noise.
        state.Excess += reward - state.FirstReward;
        double mean = state.Mean = state.FirstReward - origin + state.Excess / ++state.Pulls;

        // An arm never pulled neither beats nor is beaten. Until the first guards, every arm's MostPulls is 0.
        if ((state.Pulls > state.MostPulls || mean < state.Floor || mean > state.Ceiling) && pulledArms == arms.Length)
            Recut();
    }

    public override bool CanLeap(Leap leap)
    {
        foreach (int arm in Active.Members)
        {
            ref var state = ref arms[arm];
            if (state.Pulls + leap.Pulls(arm) > state.MostPulls)
                return false;
            if (MeanAfter(state, leap.Failures(arm), 0) < state.Floor)
                return false;
            if (MeanAfter(state, leap.Successes(arm), 1) > state.Ceiling)
                return false;
        }

        return pulledArms == arms.Length;
    }

    public override void Learn(Leap leap)
    {
        foreach (int arm in Active.Members)
        {
            ref var state = ref arms[arm];
            state.Excess += leap.Successes(arm) - leap.Pulls(arm) * state.FirstReward;
            state.Pulls += leap.Pulls(arm);
            state.Mean = state.FirstReward - origin + state.Excess / state.Pulls;
        }

        // No cut is due, but the next leap can be longer with fresh ranges.
        Recut();
    }

    protected override double Score(int arm) => arms[arm].Mean;

    protected override double Threshold(int arm, int rival)
    {
        double first = arms[arm].Pulls, second = arms[rival].Pulls;
        return Boundary(Spread(first) + Spread(second), (1 + first / rho) * (1 + second / rho)) - tolerance;
    }

    protected override double Experience(int arm) => arms[arm].Pulls;

    protected override double WidestThreshold(Extent first, Extent second) =>
        Boundary(Spread(first.Least) + Spread(second.Least), (1 + first.Most / rho) * (1 + second.Most / rho));

    protected override void Release(int arm) =>
        (arms[arm].Floor, arms[arm].Ceiling, arms[arm].MostPulls) = (double.NegativeInfinity, double.PositiveInfinity, double.PositiveInfinity);

    // Each mean may use a quarter of the slack. The other half lets the threshold shrink, which it does no faster than 1/pulls.
    protected override void Guard(int arm, int rival, double threshold)
    {
        ref ArmState leader = ref arms[arm], trailer = ref arms[rival];
        double boundary = threshold + tolerance;
        double slack = Math.Max(0, boundary * (1 - Margin) - tolerance - (leader.Mean - trailer.Mean));
        double growth = slack / 2 < boundary ? boundary / (boundary - slack / 2) : double.PositiveInfinity;
        (leader.Ceiling, leader.MostPulls) = (Math.Min(leader.Ceiling, leader.Mean + slack / 4), Math.Min(leader.MostPulls, leader.Pulls * growth));
        (trailer.Floor, trailer.MostPulls) = (Math.Max(trailer.Floor, trailer.Mean - slack / 4), Math.Min(trailer.MostPulls, trailer.Pulls * growth));
    }

    private void Begin(ref ArmState state, double firstReward)
    {
        state.FirstReward = firstReward;
        if (++pulledArms < arms.Length || sigma == 0)
            return;

        // Only arms near the best outlast the first cut.
        double highest = double.NegativeInfinity;
        foreach (ref var other in arms.AsSpan())
            highest = Math.Max(highest, other.FirstReward);
        if (Math.Abs(highest) <= LargestPlainMean * sigma)
            return;

        origin = highest;
        foreach (ref var other in arms.AsSpan())
            other.Mean = other.FirstReward - origin + other.Excess / Math.Max(1, other.Pulls);
    }

    private double MeanAfter(in ArmState state, double pulls, double reward) =>
        state.FirstReward - origin + (state.Excess + pulls * (reward - state.FirstReward)) / (state.Pulls + pulls);

    private double Spread(double pulls) => (pulls + rho) / (pulls * pulls);

    private double Boundary(double spread, double mixingCost) => sigma * Math.Sqrt(spread * (2 * evidence + Math.Log(mixingCost)));

    private struct ArmState
    {
        public double Pulls;
        public double FirstReward;
        public double Excess;
        public double Mean;
        public double Floor;
        public double Ceiling;
        public double MostPulls;
    }
}
