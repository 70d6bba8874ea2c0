namespace FairBandits.Sdk;

/// <summary>
/// Tells a state that learns by the short form where rounds end, except where <see cref="Problem.IsPlain"/> holds.
/// An <see cref="IFeedbackAlgorithm"/> has no need of it.
/// </summary>
public interface IRoundAware
{
    /// <summary>Ends a round, after the rewards that arrived in it have been learned.</summary>
    /// <param name="pulled">The arms that got a place in this round, whether or not their rewards have arrived.</param>
    void EndRound(ReadOnlySpan<int> pulled);
}
