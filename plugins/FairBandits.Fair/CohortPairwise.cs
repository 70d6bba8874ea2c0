namespace FairBandits.Fair;

/// <summary>
/// pairwise-fair with several places, absent arms or delays. Each round it cuts the arms present wherever all above
/// beat all below in the test of means, and fills the places tier by tier. The argument is in docs/worlds.md.
/// </summary>
internal sealed class CohortPairwise(int count, double evidence, double rho, double sigma, double tolerance)
    : IAlgorithm, IRoundAware
{
    private readonly ArmState[] arms = [.. Enumerable.Repeat(new ArmState { Spread = double.PositiveInfinity }, count)];
    private readonly int[] byMean = [.. Enumerable.Range(0, count)], ranked = new int[count];
    private readonly double[] tiers = new double[count];
    private double widestSpread, highestCost;
    private int armsInPlay;
    private bool isReviewDue, areTiersOfAll;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        bool areAllPresent = contexts.Present.Length == count;
        if (!(areAllPresent && areTiersOfAll))
            FindTiers(contexts);
        areTiersOfAll = areAllPresent;

        // With one place the top tier is all that matters, and it needs no ranking.
        if (contexts.Places == 1)
            distribution.SetUniform(ranked.AsSpan(0, armsInPlay));
        else
            distribution.SetBest(tiers);
    }

    public void Learn(Contexts contexts, int arm, double reward) => isReviewDue |= arms[arm].Sample.Add(reward);

    // A test compares two arms as they stood at one time, so all are reviewed together.
    public void EndRound(ReadOnlySpan<int> pulled)
    {
        if (!isReviewDue)
            return;
        isReviewDue = areTiersOfAll = false;
        widestSpread = highestCost = 0;
        foreach (ref var state in arms.AsSpan())
        {
            double pulls = state.Sample.Pulls;
            if (state.Sample.Review())
            {
                state.Spread = (pulls + rho) / (pulls * pulls);
                state.Cost = evidence + Math.Log(1 + pulls / rho);
            }

            widestSpread = double.MaxNative(widestSpread, pulls == 0 ? 0 : state.Spread);
            highestCost = double.MaxNative(highestCost, state.Cost);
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
        int present = 0;
        bool hasUnpulled = false;
        foreach (int arm in byMean)
        {
            ranked[present] = arm;
            present += contexts.IsPresent(arm) ? 1 : 0;
            hasUnpulled |= contexts.IsPresent(arm) & double.IsPositiveInfinity(arms[arm].Spread);
        }

        // An arm never pulled neither beats nor is beaten.
        int rank = 0, lowestUnbeaten = hasUnpulled ? present - 1 : 0;
        Array.Clear(tiers);
        for (int tier = present; rank <= lowestUnbeaten || rank < contexts.Places; rank++)
        {
            tier -= rank > lowestUnbeaten ? 1 : 0;
            tiers[ranked[rank]] = tier;
            lowestUnbeaten = LowestUnbeaten(arms[ranked[rank]], Math.Max(lowestUnbeaten, rank), present);
        }

        armsInPlay = rank;
    }

    /// <summary>
    /// The rank of the lowest present arm that this one does not beat, if that is below the rank given.
    /// </summary>
    private int LowestUnbeaten(in ArmState own, int lowest, int present)
    {
        for (int below = lowest + 1; below < present; below++)
        {
            ref var rival = ref arms[ranked[below]];
            double lead = own.Sample.LeadOver(rival.Sample) + tolerance;
            if (Beats(lead, own.Spread + widestSpread, own.Cost + highestCost))
                break;
            if (!Beats(lead, own.Spread + rival.Spread, own.Cost + rival.Cost))
                lowest = below;
        }

        return lowest;
    }

    private bool Beats(double lead, double spread, double cost) =>
        lead > 0 && lead * lead > sigma * sigma * spread * cost;

    private struct ArmState
    {
        public SampleMean Sample;
        public double Spread;
        // The arm's half of 2 ln(1/α) + ln((1 + nᵢ/ρ)(1 + nⱼ/ρ)).
        public double Cost;
    }
}
