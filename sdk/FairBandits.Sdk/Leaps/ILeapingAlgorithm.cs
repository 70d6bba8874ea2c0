namespace FairBandits.Sdk;

/// <summary>
/// Implemented by an algorithm's state to learn many rounds at once, in experiments with <c>"leap": true</c>. The
/// engine offers ever longer leaps and halves any that is refused, so a refusal costs time and never correctness.
/// </summary>
public interface ILeapingAlgorithm : IAlgorithm
{
    /// <summary>
    /// Whether the distribution is certain to stay as it is now after every round of the leap, in whatever order its
    /// outcomes come. It must change no state that a later answer depends on: the outcomes may never happen.
    /// </summary>
    bool CanLeap(Leap leap);

    /// <summary>
    /// Reaches the state that learning the leap round by round would. It follows straight on <see cref="CanLeap"/>.
    /// The leap may be kept and read until the next call of this method.
    /// </summary>
    void Learn(Leap leap);
}
