namespace FairBandits.Python.Components;

/// <summary>Turns a list of chances into the distribution that a C# algorithm would have set.</summary>
internal sealed class Chances(int arms, bool acceptsAny)
{
    private const double SumTolerance = 1e-9;
    private const double SinglePrecision = 1.0 / (1 << 23);

    private readonly int[] support = new int[arms];
    private readonly double[] mended = new double[arms];

    /// <exception cref="ArgumentException">They are no distribution.</exception>
    public void Set(ReadOnlySpan<double> chances, int places, Distribution distribution)
    {
        if (acceptsAny)
        {
            SetAccepted(chances, distribution);
            return;
        }

        double total = 0;
        foreach (double chance in chances)
            total += chance;
        bool addsUp = Math.Abs(total - places) <= SumTolerance * places;
        if (!addsUp && IsRoundedToSingles(chances, Math.Abs(total - places) / places))
        {
            chances = Rescale(chances, places);
            addsUp = true;
        }

        if (addsUp && EvenSupport(chances) is { IsEmpty: false } even)
            distribution.SetUniform(even);
        else
            distribution.SetProbabilities(chances);
    }

    private void SetAccepted(ReadOnlySpan<double> chances, Distribution distribution)
    {
        if (chances.Length == arms && !chances.ContainsAnyExcept(0.0, 1.0))
            distribution.SetUniform(EvenSupport(chances));
        else
            distribution.SetProbabilities(chances);
    }

    // Each term of a sum in float32 may add a rounding error.
    private bool IsRoundedToSingles(ReadOnlySpan<double> chances, double error)
    {
        if (chances.Length != arms || !(error <= Math.Clamp(arms, 8, 1024) * SinglePrecision))
            return false;
        foreach (double chance in chances)
        {
            if ((float)chance != chance || chance < 0)
                return false;
        }

        return true;
    }

    // One factor for all keeps ties and order, so the audit's verdict is that on the chances as they were given.
    private double[] Rescale(ReadOnlySpan<double> chances, int places)
    {
        double certain = 0, uncertain = 0;
        foreach (double chance in chances)
        {
            bool isCertain = chance >= 1 && places > 1;
            certain += isCertain ? 1 : 0;
            uncertain += isCertain ? 0 : chance;
        }

        double factor = uncertain > 0 ? (places - certain) / uncertain : 0;
        for (int arm = 0; arm < arms; arm++)
            mended[arm] = chances[arm] >= 1 && places > 1 ? 1 : Math.Min(1, chances[arm] * factor);
        return mended;
    }

    private ReadOnlySpan<int> EvenSupport(ReadOnlySpan<double> chances)
    {
        if (chances.Length != arms)
            return [];
        int count = 0;
        for (int arm = 0; arm < arms; arm++)
        {
            if (chances[arm] == 0)
                continue;
            support[count++] = arm;
            if (chances[arm] != chances[support[0]])
                return [];
        }

        return support.AsSpan(0, count);
    }
}
