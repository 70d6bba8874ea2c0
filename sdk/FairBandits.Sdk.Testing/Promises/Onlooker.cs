namespace FairBandits.Sdk.Testing;

/// <summary>Sees each round of an algorithm's run, between its reward and the learning from it.</summary>
internal sealed class Onlooker(Action<Tick> observe) : IMetric
{
    public double? Value => null;

    public void Observe(Tick tick) => observe(tick);
}
