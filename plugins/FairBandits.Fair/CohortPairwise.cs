namespace FairBandits.Fair;

/// <summary>
/// pairwise-fair with several places, absent arms or delays. Each round it cuts the arms present wherever all above beat all
/// below in the test of means, and fills the places tier by tier. The argument is in docs/worlds.md.
/// </summary>
internal sealed class CohortPairwise(int count, double evidence, double rho, double sigma, double tolerance) : IAlgorithm
{
    private readonly ArmState[] arms = [.. Enumerable.Repeat(new ArmState { Spread = double.PositiveInfinity }, count)];
    private readonly int[] byMean = [.. Enumerable.Range(0, count)], rankOf = [.. Enumerable.Range(0, count)];
    private readonly int[] ranked = new int[count];
    private readonly double[] tiers = new double[count];

    public void Decide(Contexts contexts, Distribution distribution)
    {
        int present = 0;
        double widestSpread = 0, highestCost = 0;
        foreach (int arm in byMean)
        {
            ranked[present] = arm;
            present += contexts.IsPresent(arm) ? 1 : 0;
        }

        foreach (int arm in contexts.Present)
        {
            widestSpread = double.MaxNative(widestSpread, arms[arm].Spread);
            highestCost = double.MaxNative(highestCost, arms[arm].Cost);
        }

        // An arm never pulled neither beats nor is beaten.
        if (double.IsInfinity(widestSpread))
        {
            distribution.SetUniform();
            return;
        }

        Array.Clear(tiers);
        for (int rank = 0, lowestUnbeaten = 0, tier = present; rank < present; rank++)
        {
            ref var own = ref arms[ranked[rank]];
            tiers[ranked[rank]] = tier;
            lowestUnbeaten = Math.Max(lowestUnbeaten, rank);
            for (int below = lowestUnbeaten + 1; below < present; below++)
            {
                ref var rival = ref arms[ranked[below]];
                double lead = own.Sample.LeadOver(rival.Sample) + tolerance;
                if (Beats(lead, own.Spread + widestSpread, own.Cost + highestCost))
                    break;
                if (!Beats(lead, own.Spread + rival.Spread, own.Cost + rival.Cost))
                    lowestUnbeaten = below;
            }

            if (lowestUnbeaten > rank)
                continue;
            if (rank + 1 >= contexts.Places)
                break;
            tier--;
        }

        distribution.SetBest(tiers);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        ref var state = ref arms[arm];
        state.Sample.Add(reward);
        double pulls = state.Sample.Pulls;
        state.Spread = (pulls + rho) / (pulls * pulls);
        state.Cost = evidence + Math.Log(1 + pulls / rho);

        int rank = rankOf[arm];
        for (; rank > 0 && state.Sample.LeadOver(arms[byMean[rank - 1]].Sample) > 0; rank--)
            Seat(byMean[rank - 1], rank);
        for (; rank < count - 1 && state.Sample.LeadOver(arms[byMean[rank + 1]].Sample) < 0; rank++)
            Seat(byMean[rank + 1], rank);
        Seat(arm, rank);
    }

    private bool Beats(double lead, double spread, double cost) => sigma == 0 ? lead > 0 : lead > 0 && lead * lead > sigma * sigma * spread * cost;

    private void Seat(int arm, int rank)
    {
        byMean[rank] = arm;
        rankOf[arm] = rank;
    }

    private struct ArmState
    {
        public SampleMean Sample;
        public double Spread;
        // The arm's half of 2 ln(1/α) + ln((1 + nᵢ/ρ)(1 + nⱼ/ρ)).
        public double Cost;
    }
}
