namespace FairBandits.Sdk.Testing;

/// <summary>How one run went for a component's promises.</summary>
/// <param name="Replicate">Which run.</param>
/// <param name="Reached">Its last round.</param>
/// <param name="Played">The rounds played, and not those leapt.</param>
/// <param name="Work">What it cost.</param>
internal sealed record Outcome(int Replicate, long Reached, long Played, double Work)
{
    public Promise[] Broken { get; init; } = [];

    /// <summary>The round in which a promise was first broken or, for a learner, a round soon after.</summary>
    public long BrokenBy { get; init; }

    public double Closeness { get; init; }

    public RunFailure? Failure { get; init; }

    /// <summary>Whether it was the environment that failed.</summary>
    public bool IsVoid { get; init; }

    public bool IsBad => Broken.Length > 0;

    public bool IsCrash => Failure is not null && !IsVoid;
}
