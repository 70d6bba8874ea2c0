namespace FairBandits.Sdk;

/// <summary>The state of a KWIK learner in one run.</summary>
public interface ILearner
{
    /// <summary>The mean at this context, or null for "I don't know". It must change no state that a later answer depends on.</summary>
    double? Predict(ReadOnlySpan<double> context);

    /// <summary>
    /// Learns a label, possibly noisy, for a context on which it would now abstain. Not all earn one.
    /// </summary>
    void Learn(ReadOnlySpan<double> context, double label);
}
