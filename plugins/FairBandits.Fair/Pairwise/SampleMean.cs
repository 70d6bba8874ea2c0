namespace FairBandits.Fair;

/// <summary>
/// An arm's average reward, measured from its first, so that equal rewards average to the same number for any count.
/// </summary>
internal struct SampleMean
{
    // Redoing an arm's statistics only when its pulls have grown by this factor saves most of the work, for 1% of
    // width.
    public const double Growth = 1 + 1.0 / 64;

    private double first, excess, surplus, reviewedPulls;

    public double Pulls { get; private set; }

    public readonly double Mean => first + surplus;

    /// <returns>Whether it is time to <see cref="Review"/> it.</returns>
    public bool Add(double reward)
    {
        if (Pulls++ == 0)
            first = reward;
        excess += reward - first;
        return Pulls >= reviewedPulls * Growth;
    }

    /// <summary>Brings the mean up to date.</summary>
    /// <returns>Whether there were new rewards.</returns>
    public bool Review()
    {
        if (reviewedPulls == Pulls)
            return false;
        reviewedPulls = Pulls;
        surplus = excess / Pulls;
        return true;
    }

    public readonly double LeadOver(in SampleMean rival) => first - rival.first + (surplus - rival.surplus);
}
