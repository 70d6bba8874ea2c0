namespace FairBandits.Sdk;

/// <summary>Implemented by a metric's state that can do without the single rounds of a leap.</summary>
public interface ILeapingMetric : IMetric
{
    /// <summary>Reaches the state that observing every round of the leap would.</summary>
    /// <param name="leap">The rounds' totals. The object is reused, so copy what you keep.</param>
    /// <param name="means">The arms' true means.</param>
    void Observe(Leap leap, ReadOnlySpan<double> means);
}
