namespace FairBandits.Sequels;

/// <summary>
/// The best policy that gives each arm a least chance over all contexts. This is a transportation problem: it starts
/// from each context's best arm, and moves chance to the arms that are short along the paths that lose least.
/// </summary>
internal sealed class BestFlooredPolicy(double[] chances, int arms, double rate)
{
    private const double Dust = 1e-13;
    private const int None = -1;

    // The chance of each context and arm together, and what each arm has above the rate.
    private readonly double[] joint = new double[chances.Length * arms], surplus = new double[arms];
    // The least loss on a path to each arm, and its last step: in which context, and from which arm.
    private readonly double[] losses = new double[arms];
    private readonly (int Context, int Arm)[] steps = new (int, int)[arms];

    /// <param name="means">For each context in turn, the arms' means.</param>
    public double Reward(double[] means)
    {
        Array.Clear(joint);
        Array.Fill(surplus, -rate);
        double largest = 0;
        for (int context = 0; context < chances.Length; context++)
        {
            int best = 0;
            for (int arm = 0; arm < arms; arm++)
            {
                best = means[context * arms + arm] > means[context * arms + best] ? arm : best;
                largest = Math.Max(largest, Math.Abs(means[context * arms + arm]));
            }

            joint[context * arms + best] = chances[context];
            surplus[best] += chances[context];
        }

        for (int arm = 0; arm < arms; arm++)
        {
            while (surplus[arm] < -Dust && surplus.Max() > Dust)
            {
                FindPaths(means, Dust * largest);
                Supply(arm);
            }
        }

        return VectorMath.Dot(joint, means);
    }

    // Bellman and Ford, from all arms that have chance to spare. A gain within rounding could close a cycle.
    private void FindPaths(double[] means, double leastGain)
    {
        for (int arm = 0; arm < arms; arm++)
        {
            losses[arm] = surplus[arm] > Dust ? 0 : double.PositiveInfinity;
            steps[arm] = (None, None);
        }

        for (bool improved = true; improved;)
        {
            improved = false;
            for (int context = 0; context < chances.Length; context++)
            {
                var row = means.AsSpan(context * arms, arms);
                int giver = CheapestGiver(context, row);
                for (int arm = 0; giver != None && arm < arms; arm++)
                {
                    double loss = losses[giver] + (row[giver] - row[arm]);
                    if (!(loss < losses[arm] - leastGain))
                        continue;
                    losses[arm] = loss;
                    steps[arm] = (context, giver);
                    improved = true;
                }
            }
        }
    }

    private int CheapestGiver(int context, ReadOnlySpan<double> means)
    {
        int giver = None;
        for (int arm = 0; arm < arms; arm++)
        {
            bool isCheaper = giver == None || losses[arm] + means[arm] < losses[giver] + means[giver];
            if (isCheaper && joint[context * arms + arm] > 0)
                giver = arm;
        }

        return giver;
    }

    private void Supply(int needy)
    {
        double amount = -surplus[needy];
        int source = needy;
        for (; steps[source].Arm != None; source = steps[source].Arm)
            amount = Math.Min(amount, joint[steps[source].Context * arms + steps[source].Arm]);
        amount = Math.Min(amount, surplus[source]);

        for (int arm = needy; arm != source; arm = steps[arm].Arm)
        {
            joint[steps[arm].Context * arms + arm] += amount;
            joint[steps[arm].Context * arms + steps[arm].Arm] -= amount;
        }

        surplus[source] -= amount;
        surplus[needy] += amount;
    }
}
