namespace FairBandits.Sdk;

/// <summary>
/// Implemented by a learner's state to take many labels of 0 or 1 at once, where there are no contexts. Without it a
/// reducer still leaps, but only over rounds in which the learner predicts.
/// </summary>
public interface ILeapingLearner : ILearner
{
    /// <summary>Whether it is certain to abstain after each of these labels, in any order. Changes no state.</summary>
    bool KeepsAbstaining(long zeros, long ones);

    /// <summary>Reaches the state that learning those labels one by one would.</summary>
    void Learn(long zeros, long ones);
}
