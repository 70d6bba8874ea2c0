namespace FairBandits.Simulation;

/// <summary>A copy of the distribution that outcomes are drawn from, whichever way the algorithm stated it.</summary>
internal sealed class HeldDistribution(int arms)
{
    private readonly double[] probabilities = new double[arms];
    private readonly double[] sharesAmongRest = new double[arms];
    private readonly int[] members = new int[arms];
    private int[] shared = [];

    public int Count { get; private set; }

    /// <summary>In rising order. Leaps share the array, so it is replaced and never written to.</summary>
    public int[] Support => Members.SequenceEqual(shared) ? shared : shared = Members.ToArray();

    private Span<int> Members => members.AsSpan(0, Count);

    /// <summary>The chance of the arm at this place in the support, given that no earlier one is pulled.</summary>
    public double ShareAmongRest(int rank) => sharesAmongRest[rank];

    public bool Matches(Distribution distribution)
    {
        foreach (int arm in Members)
        {
            if (distribution[arm] != probabilities[arm])
                return false;
        }

        return distribution.Support.Length == Count;
    }

    public void Adopt(Distribution distribution)
    {
        Count = distribution.Support.Length;
        distribution.Support.CopyTo(members);
        Members.Sort();

        double rest = 0;
        for (int rank = Count - 1; rank >= 0; rank--)
        {
            double probability = probabilities[members[rank]] = distribution[members[rank]];
            rest += probability;
            sharesAmongRest[rank] = probability / rest;
        }
    }
}
