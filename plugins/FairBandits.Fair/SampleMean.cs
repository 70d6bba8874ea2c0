namespace FairBandits.Fair;

/// <summary>An arm's average reward, measured from its first, so that equal rewards average to the same number for any count.</summary>
internal struct SampleMean
{
    private double first, excess, surplus;

    public double Pulls { get; private set; }

    public void Add(double reward)
    {
        if (Pulls++ == 0)
            first = reward;
        excess += reward - first;
        surplus = excess / Pulls;
    }

    public readonly double LeadOver(in SampleMean rival) => first - rival.first + (surplus - rival.surplus);

    /// <summary>The mean plus a step. The large term is added last, since rounding keeps order.</summary>
    public readonly double Offset(double step) => first + (surplus + step);
}
