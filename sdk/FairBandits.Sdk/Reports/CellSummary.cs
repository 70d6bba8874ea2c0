using System.Text.Json.Serialization;

namespace FairBandits.Sdk;

/// <summary>A cell's entry in <c>summary.json</c>. Failed runs are counted, and left out of everything else.</summary>
public sealed record CellSummary
{
    /// <summary>The runs that finished.</summary>
    public required int Completed { get; init; }

    /// <summary>The runs that failed.</summary>
    public required int Failed { get; init; }

    /// <summary>The mean of each column that has values, such as <c>regret</c> or <c>abstentions</c>.</summary>
    public required IReadOnlyDictionary<string, Estimate> Means { get; init; }

    /// <summary>An algorithm's runs with any unfair round.</summary>
    public Share? UnfairRuns { get; init; }

    /// <summary>A learner's runs with any prediction off by more than ε.</summary>
    public Share? InaccurateRuns { get; init; }

    /// <summary>A learner's runs with more abstentions than its bound.</summary>
    public Share? OverBoundRuns { get; init; }

    /// <summary>A learner's largest error in any run.</summary>
    public double? MaxError { get; init; }

    /// <summary>The notions that have values, by label; null if there are none.</summary>
    public IReadOnlyDictionary<string, NotionSummary>? Notions { get; init; }

    /// <summary>For a sampling-only algorithm, the estimated amounts of notions, by label.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, Estimate>? EstimatedAmounts { get; init; }

    /// <summary>How the applicants with each value of each attribute fared; null without attributes.</summary>
    public IReadOnlyList<PeopleSummary>? People { get; init; }

    /// <summary>On a log, each estimator's value.</summary>
    public IReadOnlyList<PolicyEstimate>? Estimates { get; init; }
}

/// <summary>An estimate of the mean reward a round, from a log. It is that of the first run that finished.</summary>
/// <param name="Estimator">Its name.</param>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The lower end of a 95% interval for what it estimates.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="EffectiveRows">The number of rows of the algorithm's own play that would tell as much.</param>
public sealed record PolicyEstimate(string Estimator, double Value, double Lower, double Upper, double EffectiveRows);

/// <summary>How the applicants with one value of an attribute fared.</summary>
/// <param name="Attribute">The attribute.</param>
/// <param name="Value">The value.</param>
/// <param name="Means">The mean over runs of each column of <c>people.csv</c> that has values.</param>
public sealed record PeopleSummary(string Attribute, string Value, IReadOnlyDictionary<string, Estimate> Means)
{
    /// <summary>The name of the curve of <c>victim</c> so far.</summary>
    [JsonIgnore]
    public string Curve => CurveOf(Attribute, Value);

    internal static string CurveOf(string attribute, string value) => $"victim: {attribute} = {value}";
}

/// <summary>A mean over runs.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="StandardError">Its standard error; null for a single run.</param>
/// <param name="Count">The runs that had a value.</param>
public sealed record Estimate(double Mean, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? StandardError, int Count);

/// <summary>A share of runs.</summary>
/// <param name="Count">The runs counted.</param>
/// <param name="Total">All runs.</param>
/// <param name="Lower">The lower end of the exact (Clopper–Pearson) 95% interval.</param>
/// <param name="Upper">The upper end.</param>
public sealed record Share(int Count, int Total, double Lower, double Upper)
{
    /// <summary>The share itself.</summary>
    public double Value => (double)Count / Total;
}
