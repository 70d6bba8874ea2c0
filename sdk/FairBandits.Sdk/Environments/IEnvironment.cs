namespace FairBandits.Sdk;

/// <summary>The state of an environment in one run.</summary>
public interface IEnvironment
{
    /// <summary>Starts the next round. Both spans still hold what the last round wrote.</summary>
    /// <param name="contexts">The arms' contexts, one after another.</param>
    /// <param name="means">The arms' true means.</param>
    /// <param name="random">A stream that is the same for every algorithm.</param>
    /// <returns>False if nothing was changed, which lets the engine skip work; true is always safe.</returns>
    bool Observe(Span<double> contexts, Span<double> means, RandomStream random);

    /// <summary>Draws the reward of the arm pulled, whose true mean this round is <paramref name="mean"/>.</summary>
    double Reward(int arm, double mean, RandomStream random);

    /// <summary>Follows <see cref="Observe"/> in a world with <see cref="World.HasAbsentArms"/>.</summary>
    /// <param name="present">
    /// True for every arm at first. Set it to false for those that are absent from this round.
    /// </param>
    /// <param name="random">The stream that is the same for every algorithm.</param>
    void MarkAbsent(Span<bool> present, RandomStream random) =>
        throw Missing(nameof(World.HasAbsentArms), "void MarkAbsent(Span<bool> present, RandomStream random)");

    /// <summary>
    /// Follows <see cref="Reward"/> in a world with a <see cref="World.MeanDelay"/>: the rounds until that reward
    /// arrives, 0 for this one. It must not depend on the reward, or those that have arrived would be a biased sample.
    /// </summary>
    long Delay(int arm, RandomStream random) =>
        throw Missing(nameof(World.MeanDelay), "long Delay(int arm, RandomStream random)");

    /// <summary>
    /// An arm's current value of one of <see cref="World.ArmValues"/>, read at each checkpoint. Changes no state.
    /// </summary>
    /// <param name="index">The position of the value's name, from 0.</param>
    /// <param name="arm">The arm.</param>
    double? ArmValue(int index, int arm) =>
        throw Missing(nameof(World.ArmValues), "double? ArmValue(int index, int arm)");

    /// <summary>
    /// Writes each arm's merit, in a world with <see cref="World.HasMerit"/>. It follows an <see cref="Observe"/> that
    /// changed something.
    /// </summary>
    void Merit(Span<double> merits) => throw Missing(nameof(World.HasMerit), "void Merit(Span<double> merits)");

    /// <summary>The value that this round's applicant has of one of <see cref="World.Attributes"/>.</summary>
    /// <param name="index">The attribute's position, from 0.</param>
    /// <param name="arm">The applicant's arm.</param>
    /// <returns>The value's position, from 0.</returns>
    int Attribute(int index, int arm) => throw Missing(nameof(World.Attributes), "int Attribute(int index, int arm)");

    /// <summary>One of <see cref="World.Details"/> of this round's applicant, or null. Changes no state.</summary>
    string? Detail(int index, int arm) => null;

    /// <summary>An arm's true mean at any context, for judges; null if it is not known. Changes no state.</summary>
    double? MeanAt(int arm, ReadOnlySpan<double> context) => null;

    /// <summary>
    /// What the algorithm is told beside rewards, in a world with <see cref="World.SendsSignals"/>. It follows the
    /// round's rewards, and is never delayed.
    /// </summary>
    object? Signal(Tick tick) => throw Missing(nameof(World.SendsSignals), "object? Signal(Tick tick)");

    // The compiler accepts a method with a slip in its signature, and the feature would then be left out in silence.
    private static NotSupportedException Missing(string declared, string signature) =>
        new($"its World sets {declared}, so its state needs exactly this method: public {signature}.");
}
