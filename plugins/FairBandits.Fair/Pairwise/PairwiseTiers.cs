namespace FairBandits.Fair;

/// <summary>
/// The cuts of pairwise-fair where no arm may be dropped. Each round it cuts the arms present wherever all above beat
/// all below in the test of means, and fills the places tier by tier. The argument is in docs/reference/worlds.md.
/// </summary>
internal sealed class PairwiseTiers(Problem problem, double evidence, double rho, double tolerance)
    : RoundCountingAlgorithm(problem)
{
    private readonly int count = problem.Arms;
    private readonly double sigma = problem.Rewards.Scale;
    private readonly double? price = problem.AcceptanceCost;
    private readonly ArmState[] arms =
        [.. Enumerable.Repeat(new ArmState { Spread = double.PositiveInfinity }, problem.Arms)];
    private readonly int[] byMean = [.. Enumerable.Range(0, problem.Arms)], ranked = new int[problem.Arms];
    private readonly double[] tiers = new double[problem.Arms];
    private long reviews;
    private int armsInPlay;
    private bool isReviewDue, areTiersOfAll;

    public override void Decide(Contexts contexts, Distribution distribution)
    {
        bool areAllPresent = contexts.Present.Length == count;
        if (!(areAllPresent && areTiersOfAll))
            FindTiers(contexts);
        areTiersOfAll = areAllPresent;

        // With one place, or as many as are wanted, all arms in play get the same chance.
        if (contexts.Places == 1 || price is not null)
            distribution.SetUniform(ranked.AsSpan(0, armsInPlay));
        else
            distribution.SetBest(tiers);
    }

    protected override void Record(Contexts contexts, int arm, double reward) =>
        isReviewDue |= arms[arm].Sample.Add(reward);

    // A test compares two arms as they stood at one time, so all are reviewed together.
    protected override void BeginRound()
    {
        if (!isReviewDue)
            return;
        isReviewDue = areTiersOfAll = false;
        reviews++;
        foreach (ref var state in arms.AsSpan())
        {
            double pulls = state.Sample.Pulls;
            if (state.Sample.Review())
            {
                state.Spread = (pulls + rho) / (pulls * pulls);
                state.Cost = evidence + Math.Log(1 + pulls / rho);
            }
        }

        for (int rank = 1; rank < count; rank++)
        {
            int arm = byMean[rank], place = rank;
            for (; place > 0 && arms[arm].Sample.LeadOver(arms[byMean[place - 1]].Sample) > 0; place--)
                byMean[place] = byMean[place - 1];
            byMean[place] = arm;
        }
    }

    private void FindTiers(Contexts contexts)
    {
        if (contexts.Places == 1 && price is null && FindClearLeader(contexts))
            return;

        int present = 0;
        foreach (int arm in byMean)
        {
            ranked[present] = arm;
            present += contexts.IsPresent(arm) ? 1 : 0;
        }

        Array.Clear(tiers);
        armsInPlay = 0;
        int wanted = price is { } level ? RanksToAccept(present, level) : contexts.Places;
        for (int tier = present; armsInPlay < wanted; tier--)
        {
            var unplaced = ranked.AsSpan(armsInPlay..present);
            foreach (int arm in unplaced[..SizeOfTopTier(unplaced)])
            {
                tiers[arm] = tier;
                armsInPlay++;
            }
        }
    }

    /// <summary>Down to the last arm that an arm with a known mean at the cost would not beat.</summary>
    private int RanksToAccept(int present, double level)
    {
        for (; present > 0; present--)
        {
            ref var last = ref arms[ranked[present - 1]];
            double shortfall = level - last.Sample.Mean;
            if (!(shortfall >= 0 && shortfall * shortfall >= sigma * sigma * last.Spread * (last.Cost + evidence)))
                break;
        }

        return present;
    }

    /// <summary>The usual case late in a run: the best arm present beats all below it, whoever is absent.</summary>
    private bool FindClearLeader(Contexts contexts)
    {
        int rank = 0;
        while (!contexts.IsPresent(byMean[rank]))
            rank++;
        ref var leader = ref arms[byMean[rank]];
        if (leader.JudgedAtReview != reviews)
        {
            leader.BeatsAllBelow = LowestUnbeaten(byMean.AsSpan(rank), 0, leader.Spread, leader.Cost) == 0;
            leader.JudgedAtReview = reviews;
        }

        ranked[0] = byMean[rank];
        armsInPlay = 1;
        return leader.BeatsAllBelow;
    }

    private int SizeOfTopTier(ReadOnlySpan<int> order)
    {
        double widestSpread = 0, highestCost = 0;
        for (int last = 0, reach = 0; ; last++)
        {
            ref var own = ref arms[order[last]];
            widestSpread = double.MaxNative(widestSpread, own.Spread);
            highestCost = double.MaxNative(highestCost, own.Cost);
            if (last < reach || (last + 1 < order.Length && !Beats(own, arms[order[last + 1]])))
                continue;
            reach = LowestUnbeaten(order, last, widestSpread, highestCost);
            if (reach == last)
                return last + 1;
        }
    }

    /// <summary>
    /// The lowest rank that some arm down to <paramref name="last"/> does not beat. Those arms have at most this spread
    /// and cost, so as a rule one test settles a rival for all of them.
    /// </summary>
    private int LowestUnbeaten(ReadOnlySpan<int> order, int last, double widestSpread, double highestCost)
    {
        for (int below = order.Length - 1; below > last; below--)
        {
            ref var rival = ref arms[order[below]];
            for (int above = last; above >= 0; above--)
            {
                ref var own = ref arms[order[above]];
                if (Beats(own, rival, widestSpread, highestCost))
                    break;
                if (!Beats(own, rival))
                    return below;
            }
        }

        return last;
    }

    private bool Beats(in ArmState own, in ArmState rival) => Beats(own, rival, own.Spread, own.Cost);

    // An arm never pulled has an infinite spread, so it neither beats nor is beaten.
    private bool Beats(in ArmState own, in ArmState rival, double ownSpread, double ownCost)
    {
        double lead = own.Sample.LeadOver(rival.Sample) + tolerance;
        return lead > 0 && lead * lead > sigma * sigma * (ownSpread + rival.Spread) * (ownCost + rival.Cost);
    }

    private struct ArmState
    {
        public SampleMean Sample;
        public double Spread;
        // The arm's half of 2 ln(1/α) + ln((1 + nᵢ/ρ)(1 + nⱼ/ρ)).
        public double Cost;
        public bool BeatsAllBelow;
        public long JudgedAtReview;
    }
}
