namespace FairBandits.Engine;

/// <summary>How to run a plan. Nothing here changes the numbers.</summary>
/// <param name="Directory">The results folder.</param>
public sealed record RunSettings(string Directory)
{
    /// <summary>The number of runs at a time; by default, one for each processor that this process may use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether to keep the runs stored in the folder and do only what is missing.</summary>
    public bool Resume { get; init; }

    /// <summary>Whether to discard results that the folder holds.</summary>
    public bool Force { get; init; }

    /// <summary>How long one run may take before it is ended and marked failed.</summary>
    public TimeSpan? RunTimeout { get; init; }

    internal Store.Shard Shard { get; init; } = Store.Shard.Whole;

    /// <summary>Whether a cluster's time limit may end the process.</summary>
    internal bool MayRunOutOfTime { get; init; }
}
