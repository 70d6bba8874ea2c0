namespace FairBandits.Sdk.Testing;

/// <summary>
/// How to search for a problem on which a component fails. The same budget and seed give the same verdict.
/// </summary>
public sealed record SearchSettings
{
    /// <summary>The largest <see cref="Budget"/>.</summary>
    public const double LargestBudget = 1e6;

    /// <summary>
    /// The work to spend. At 1, a fast component takes about half a minute on two cores. At 0 there is no search.
    /// </summary>
    public double Budget
    {
        get;
        init => field = value is >= 0 and <= LargestBudget
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Budget), value, $"It must be from 0 to {LargestBudget:N0}.");
    } = 1;

    /// <summary>Chooses the problems and their runs.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Runs at a time. It does not affect the verdict.</summary>
    public int Threads
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, "It must be at least 1.");
    } = Environment.ProcessorCount;

    /// <summary>How long a single round may take before the component is said to hang.</summary>
    public TimeSpan Patience
    {
        get;
        init => field = value > TimeSpan.Zero
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Patience), value, "It must be positive.");
    } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// When to end a search whose budget is not yet spent. It then reports the smaller budget that it got through.
    /// </summary>
    internal TimeLimit? TimeLimit { get; init; }

    /// <summary>The part of the budget that goes to this search, where several components share it.</summary>
    internal double Share { get; init; } = 1;
}
