using System.Runtime.CompilerServices;

namespace FairBandits.Sdk;

/// <summary>
/// A base for an algorithm whose rule has the round t in it. It counts rounds rightly in every world, also inside a
/// wrapper that passes rewards on one by one.
/// </summary>
/// <param name="problem">The problem.</param>
public abstract class RoundCountingAlgorithm(Problem problem) : IFeedbackAlgorithm, IRoundAware
{
    private readonly bool rewardEndsRound = problem.IsPlain;

    /// <summary>The round being played, from 1.</summary>
    protected long Round { get; set; } = 1;

    /// <inheritdoc/>
    public abstract void Decide(Contexts contexts, Distribution distribution);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Learn(Feedback feedback)
    {
        foreach (ref readonly var arrival in feedback.Arrivals)
            Record(arrival.Contexts, arrival.Arm, arrival.Reward);
        EndRound(feedback.Pulled);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Learn(Contexts contexts, int arm, double reward)
    {
        Record(contexts, arm, reward);
        if (rewardEndsRound)
            EndRound([]);
    }

    /// <inheritdoc/>
    public void EndRound(ReadOnlySpan<int> pulled)
    {
        Round++;
        BeginRound();
    }

    /// <summary>Takes in one reward that has arrived, with the round that it comes from.</summary>
    protected abstract void Record(Contexts contexts, int arm, double reward);

    /// <summary>Follows the last reward of a round, once <see cref="Round"/> has risen.</summary>
    protected virtual void BeginRound()
    {
    }
}
