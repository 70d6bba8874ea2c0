namespace FairBandits.Sdk.Testing;

/// <summary>How one run went for a component's promises.</summary>
internal sealed record Outcome(int Replicate)
{
    public IReadOnlyList<Promise> Broken { get; init; } = [];

    /// <summary>The round in which a promise was first broken or, for a learner, a round soon after.</summary>
    public long BrokenBy { get; init; }

    public long Abstentions { get; init; }

    /// <summary>From 0 to 1: see <see cref="Testing.Closeness"/>.</summary>
    public double Closeness { get; init; }

    /// <summary>The rounds played, and not those leapt.</summary>
    public long Played { get; init; }

    /// <summary>The last round reached.</summary>
    public long Reached { get; init; }

    public double Work { get; init; }

    public RunFailure? Failure { get; init; }

    /// <summary>Whether it was the environment that failed.</summary>
    public bool IsVoid { get; init; }

    public bool IsBad => Broken.Count > 0;
}
