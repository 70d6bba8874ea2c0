namespace FairBandits.Sdk;

/// <summary>A notion as it applies to one cell.</summary>
/// <param name="Entry">Its label, type and swept parameters.</param>
/// <param name="Sense">
/// Its type with the parameters that are not defaults, such as <c>merit (tolerance=0.1)</c>.
/// </param>
/// <param name="Curve">The name of the curve of its amount: its label, after <c>notion.</c> if that is taken.</param>
/// <param name="IsRule">Whether a round can violate it.</param>
public sealed record NotionInfo(EntryInfo Entry, string Sense, string Curve, bool IsRule)
{
    /// <summary>
    /// The share of runs with a violation that the algorithm claims as the most, if it claims this rule.
    /// </summary>
    public double? ClaimedDelta { get; init; }

    /// <summary>Whether it measures regret against a benchmark of its own.</summary>
    public bool HasBenchmark { get; init; }

    /// <summary>Whether it has an estimate from a sampler's draws: see <see cref="CellSummary.EstimatedAmounts"/>.</summary>
    public bool IsEstimated { get; init; }

    /// <summary>Why it has no exact values in this cell, if it has none.</summary>
    public string? WhyEmpty { get; init; }
}

/// <summary>How a cell's runs fared under a notion.</summary>
/// <param name="Amount">The mean over runs of the sum over rounds.</param>
/// <param name="Worst">The mean over runs of the largest amount in a round.</param>
/// <param name="ViolatedRuns">The runs with any violation; null if the notion is no rule.</param>
public sealed record NotionSummary(Estimate Amount, Estimate Worst, Share? ViolatedRuns = null)
{
    /// <summary>The mean over runs of the regret against the notion's benchmark, if it has one.</summary>
    public Estimate? BenchmarkRegret { get; init; }
}
