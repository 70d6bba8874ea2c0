namespace FairBandits.Simulation;

/// <summary>How each applicant of one round stands against the others, in O(k log k).</summary>
internal sealed class Standings(Problem problem)
{
    private const int MostInserted = 16;

    private readonly int[] arms = new int[problem.Arms];
    private readonly double[] merits = new double[problem.Arms], chances = new double[problem.Arms];
    private readonly double[] mostOfNoBetter = new double[problem.Arms], pulls = new double[problem.Arms];
    private readonly Standing[] standings = new Standing[problem.Arms];

    /// <summary>The most by which an applicant was better than one favoured over them; null in a fair round.</summary>
    public double? Gap { get; private set; }

    /// <returns>The applicants present, from the least merit up.</returns>
    public ReadOnlySpan<Standing> Of(Tick tick)
    {
        int count = Sort(tick);
        ReadChances(tick, count);
        double most = 0;
        for (int rank = 0; rank < count; rank++)
            mostOfNoBetter[rank] = most = double.MaxNative(most, chances[rank]);

        Gap = null;
        double leastOfNoWorse = 1;
        for (int end = count, start; end > 0; end = start)
        {
            for (start = end; start > 0 && merits[start - 1] == merits[end - 1]; start--)
                leastOfNoWorse = double.MinNative(leastOfNoWorse, chances[start - 1]);
            double placesLeft = double.MaxNative(0, problem.Places - (count - end));
            double deserved = double.MinNative(1, placesLeft / (end - start));
            for (int rank = start; rank < end; rank++)
            {
                bool isPassedOver = mostOfNoBetter[end - 1] - chances[rank] > Distribution.Tolerance;
                bool isFavoured = chances[rank] - leastOfNoWorse > Distribution.Tolerance;
                if (problem.AcceptanceCost is { } cost)
                    deserved = (1 + Math.Sign(tick.Means[arms[rank]] - cost)) / 2.0;
                standings[rank] = new Standing(arms[rank], chances[rank], deserved, isPassedOver, isFavoured);
                if (isPassedOver)
                    Gap = double.MaxNative(Gap ?? 0, merits[rank] - merits[FirstFavouredOver(rank, end)]);
            }
        }

        return standings.AsSpan(0, count);
    }

    private int Sort(Tick tick)
    {
        var present = tick.Contexts.Present;
        var byArm = tick.Merits;
        bool inserts = present.Length <= MostInserted;
        for (int count = 0; count < present.Length; count++)
        {
            int place = count;
            double merit = byArm[present[count]];
            for (; inserts && place > 0 && merits[place - 1] > merit; place--)
            {
                merits[place] = merits[place - 1];
                arms[place] = arms[place - 1];
            }

            merits[place] = merit;
            arms[place] = present[count];
        }

        if (!inserts)
            Array.Sort(merits, arms, 0, present.Length);
        return present.Length;
    }

    // A sampler's pull stands in for its chance.
    private void ReadChances(Tick tick, int count)
    {
        var distribution = tick.Distribution;
        if (distribution is null)
        {
            Array.Clear(pulls);
            foreach (int arm in tick.Pulled)
                pulls[arm] = 1;
        }

        for (int rank = 0; rank < count; rank++)
            chances[rank] = distribution is null ? pulls[arms[rank]] : distribution[arms[rank]];
    }

    private int FirstFavouredOver(int rank, int end)
    {
        int low = 0;
        for (int high = end - 1; low < high;)
        {
            int middle = (low + high) / 2;
            if (mostOfNoBetter[middle] - chances[rank] > Distribution.Tolerance)
                high = middle;
            else
                low = middle + 1;
        }

        return low;
    }
}

/// <param name="Arm">The applicant's arm.</param>
/// <param name="Chance">Their chance.</param>
/// <param name="Deserved">Their chance under the best policy, with ties shared evenly.</param>
/// <param name="IsPassedOver">Whether someone no better had a higher chance.</param>
/// <param name="IsFavoured">Whether someone at least as good had a lower chance.</param>
internal readonly record struct Standing(int Arm, double Chance, double Deserved, bool IsPassedOver, bool IsFavoured);
