namespace FairBandits.Fair;

/// <summary>
/// The centred test, for rewards in [0,1]. An arm's score sums its rewards less a centre that all arms share. Active
/// arms are equally likely to be pulled, so the centre cancels from a pair's expected lead and only sets its variance.
/// </summary>
internal sealed class CentredPairwise : PairwiseAlgorithm
{
    private readonly ArmState[] arms;
    private readonly double halfInverseAlpha;
    private readonly double priorVariance;
    // What the tolerance adds to a pair's lead, and to its variance, for each pull of either arm.
    private readonly double credit;
    private double centre = 0.5;
    private long round;
    private long nextRecentring;

    public CentredPairwise(int arms, double evidence, double rho, double tolerance)
        : base(arms)
    {
        // ρ pulls of each of two arms, at the largest variance of ¼.
        (this.arms, halfInverseAlpha, priorVariance, nextRecentring) = (new ArmState[arms], Math.Exp(evidence) / 2, rho / 2, arms);
        credit = tolerance / 2;
        Recut();
    }

    public override void Learn(Contexts contexts, int arm, double reward)
    {
        ref var state = ref arms[arm];
        state.Pulls++;
        state.Sum += reward;
        // (reward − centre)² for a reward of 0 or 1, and the chord between those two for any other.
        state.Variance += centre * centre + reward * (1 - 2 * centre) + credit;
        double score = state.Score += reward - centre;

        double credits = credit * state.Pulls;
        if (score < state.Floor + credits || score > state.Ceiling - credits)
            Recut();
        if (++round == nextRecentring)
            Recentre();
    }

    public override bool CanLeap(Leap leap)
    {
        if (Active.Count == 1)
            return true;
        if (round + leap.Rounds >= nextRecentring)
            return false;

        foreach (int arm in Active.Members)
        {
            ref var state = ref arms[arm];
            double lowest = state.Score - leap.Failures(arm) * centre;
            double highest = state.Score + leap.Successes(arm) * (1 - centre);
            double credits = credit * (state.Pulls + leap.Pulls(arm));
            if (lowest - credits < state.Floor || highest + credits > state.Ceiling)
                return false;
        }

        return true;
    }

    public override void Learn(Leap leap)
    {
        foreach (int arm in Active.Members)
        {
            ref var state = ref arms[arm];
            double pulls = leap.Pulls(arm), successes = leap.Successes(arm);
            state.Pulls += pulls;
            state.Sum += successes;
            state.Variance += pulls * centre * centre + successes * (1 - 2 * centre) + pulls * credit;
            state.Score += successes - pulls * centre;
        }

        round += leap.Rounds;
        // No cut is due, but the next leap can be longer with fresh ranges.
        Recut();
    }

    protected override double Score(int arm) => arms[arm].Score;

    protected override double Threshold(int arm, int rival) =>
        Boundary(arms[arm].Variance + arms[rival].Variance) - credit * (arms[arm].Pulls + arms[rival].Pulls);

    protected override double Experience(int arm) => arms[arm].Variance;

    protected override double WidestThreshold(Extent first, Extent second) => Boundary(first.Most + second.Most);

    protected override void Release(int arm) => (arms[arm].Floor, arms[arm].Ceiling) = (double.NegativeInfinity, double.PositiveInfinity);

    // Boundaries only grow, and the ranges hold scores with their credits, so each arm may use half of the slack.
    protected override void Guard(int arm, int rival, double threshold)
    {
        ref ArmState leader = ref arms[arm], trailer = ref arms[rival];
        double leeway = Math.Max(0, threshold * (1 - Margin) - (leader.Score - trailer.Score)) / 2;
        leader.Ceiling = Math.Min(leader.Ceiling, leader.Score + credit * leader.Pulls + leeway);
        trailer.Floor = Math.Max(trailer.Floor, trailer.Score - credit * trailer.Pulls - leeway);
    }

    private double Boundary(double variance) =>
        Math.Sqrt(2 * (variance + priorVariance) * Math.Log(halfInverseAlpha * Math.Sqrt(1 + variance / priorVariance) + 0.5));

    // Variance is least for arms whose mean is the centre, and the cuts among the better arms save the most regret.
    private void Recentre()
    {
        double allPulls = 0, allSum = 0;
        foreach (int arm in Active.Members)
            (allPulls, allSum) = (allPulls + arms[arm].Pulls, allSum + arms[arm].Sum);

        double pulls = 2, sum = 1;
        foreach (int arm in Active.Members)
        {
            if (arms[arm].Sum * allPulls >= allSum * arms[arm].Pulls * (1 - Margin))
                (pulls, sum) = (pulls + arms[arm].Pulls, sum + arms[arm].Sum);
        }

        (centre, nextRecentring) = (sum / pulls, round + arms.Length + round / 8);
    }

    private struct ArmState
    {
        public double Pulls;
        public double Sum;
        public double Score;
        public double Variance;
        public double Floor;
        public double Ceiling;
    }
}
