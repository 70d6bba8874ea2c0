namespace FairBandits.Simulation;

/// <summary>A copy of the distribution that outcomes are drawn from, whichever way the algorithm stated it.</summary>
internal sealed class HeldDistribution(int arms)
{
    private readonly double[] probabilities = new double[arms];
    private readonly double[] sharesAmongRest = new double[arms];

    /// <summary>In rising order. Leaps share the array, so it is replaced and never written to.</summary>
    public int[] Support { get; private set; } = [];

    /// <summary>The chance of the arm at this place in the support, given that no earlier one is pulled.</summary>
    public double ShareAmongRest(int rank) => sharesAmongRest[rank];

    public bool Matches(Distribution distribution)
    {
        foreach (int arm in Support)
        {
            if (distribution[arm] != probabilities[arm])
                return false;
        }

        return distribution.Support.Length == Support.Length;
    }

    public void Adopt(Distribution distribution)
    {
        if (!distribution.Support.SequenceEqual(Support))
        {
            Support = distribution.Support.ToArray();
            Array.Sort(Support);
        }

        double rest = 0;
        for (int rank = Support.Length - 1; rank >= 0; rank--)
        {
            double probability = probabilities[Support[rank]] = distribution[Support[rank]];
            rest += probability;
            sharesAmongRest[rank] = probability / rest;
        }
    }
}
