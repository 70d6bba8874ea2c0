namespace FairBandits.Sdk;

/// <summary>The state of an algorithm in one run.</summary>
public interface IAlgorithm
{
    /// <summary>
    /// Sets the distribution over arms for these contexts. It must change no state that a later answer depends on:
    /// reducers ask about rounds that never happen.
    /// </summary>
    void Decide(Contexts contexts, Distribution distribution);

    /// <summary>
    /// Learns the reward of an arm, with the round that it comes from. It is the short form of <see cref="Feedback"/>.
    /// </summary>
    void Learn(Contexts contexts, int arm, double reward);
}
