namespace FairBandits.Sdk;

/// <summary>
/// Implemented by an algorithm's state that counts rounds or pulls. Where <see cref="Problem.IsPlain"/> holds, one call
/// to <c>Learn</c> is one round, and this is not used. Elsewhere a round may bring many rewards, or none.
/// </summary>
public interface IRoundAware
{
    /// <summary>Ends a round, after the rewards that arrived in it have been learned.</summary>
    /// <param name="pulled">The arms that got a place in this round, whether or not their rewards have arrived.</param>
    void EndRound(ReadOnlySpan<int> pulled);
}
