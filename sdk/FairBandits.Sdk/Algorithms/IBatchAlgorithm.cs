namespace FairBandits.Sdk;

/// <summary>Implemented by an algorithm's state that can decide many rounds faster together than one by one.</summary>
public interface IBatchAlgorithm : IAlgorithm
{
    /// <summary>
    /// Shows the rounds of the batch that starts now, less those with nobody present. It is called only in a world with
    /// a <see cref="Problem.BatchSize"/> that does not react. <c>Decide</c> is then asked for each round as ever, and
    /// may answer from work done here, unless it has learned since or is asked about other contexts.
    /// </summary>
    void Preview(IReadOnlyList<Contexts> rounds);
}
