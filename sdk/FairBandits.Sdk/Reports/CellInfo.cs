using System.Text.Json.Serialization;

namespace FairBandits.Sdk;

/// <summary>What is known of a cell before it runs.</summary>
public sealed record CellInfo
{
    /// <summary>A hash of everything that decides the cell's numbers.</summary>
    public required string Key { get; init; }

    /// <summary>The environment.</summary>
    public required EntryInfo Environment { get; init; }

    /// <summary>The algorithm or learner.</summary>
    public required EntryInfo Subject { get; init; }

    /// <summary>The way in which it is played: <c>bandit</c>, <c>kwik</c> or <c>log</c>.</summary>
    public string Protocol { get => field ?? (IsLearner ? "kwik" : "bandit"); init; }

    /// <summary>Whether the subject is a learner under the KWIK protocol.</summary>
    public required bool IsLearner { get; init; }

    /// <summary>The rounds in each run.</summary>
    public required long Rounds { get; init; }

    /// <summary>The number of arms.</summary>
    public required int Arms { get; init; }

    /// <summary>The length of one context.</summary>
    public required int Dimension { get; init; }

    /// <summary>The arms' names, if they have any.</summary>
    public IReadOnlyList<string>? ArmNames { get; init; }

    /// <summary>A limit on what the results mean, to be shown with them.</summary>
    public string? Caveat { get; init; }

    /// <summary>
    /// The share of unfair runs, or of a learner's runs that break a promise, claimed as the most. It is null if the
    /// claim is withdrawn here, or is to another rule than the paper's: see <see cref="ClaimedNotion"/>.
    /// </summary>
    public double? ClaimedDelta { get; init; }

    /// <summary>For a sampling-only algorithm, the largest chance that the estimated audit flags a fair run; else null.</summary>
    public double? EstimatedAuditLevel { get; init; }

    /// <summary>
    /// Whether the algorithm cannot be audited at all. Its results then say nothing of unfair rounds or runs.
    /// </summary>
    public bool IsUnaudited { get; init; }

    /// <summary>A learner's promised accuracy.</summary>
    public double? Epsilon { get; init; }

    /// <summary>A learner's bound on abstentions; it may be infinite.</summary>
    public double? Bound { get; init; }

    /// <summary>The notions that judge its runs: those listed, then the one claimed if it is not among them.</summary>
    public IReadOnlyList<NotionInfo> Notions { get => field ?? []; init; }

    /// <summary>The rule that the algorithm claims in place of the paper's.</summary>
    [JsonIgnore]
    public NotionInfo? ClaimedNotion => Notions.FirstOrDefault(notion => notion.ClaimedDelta is not null);

    /// <summary>
    /// The names of the values that each arm has: those that the environment reports, then those of metrics.
    /// </summary>
    public IReadOnlyList<string> ArmValues { get => field ?? []; init; }

    /// <summary>The further columns and curves of its runs: <c>merit_regret</c>, and what the algorithm reports.</summary>
    public IReadOnlyList<string> RunValues { get => field ?? []; init; }

    /// <summary>Its statistics of rounds across runs: the power of each, by label.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> RoundMetrics { get => field ?? []; init; }

    /// <summary>The attributes that applicants have.</summary>
    public IReadOnlyList<AttributeInfo> Attributes { get => field ?? []; init; }

    /// <summary>How the world differs from the paper's.</summary>
    public WorldFeatures Features { get; init; }

    /// <summary>The places that a round fills.</summary>
    public int Places { get => Math.Max(1, field); init; }

    /// <summary>Parameters that the components computed from the problem.</summary>
    public required IReadOnlyDictionary<string, double> Derived { get; init; }

    /// <summary>What the components warned of.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The name of an arm numbered from 0, as a person should see it.</summary>
    public string ArmName(int arm) => ArmNames?[arm] ?? $"{arm + 1}";

    internal string WarningOfSubject(string warning) => $"\"{Subject.Label}\" on \"{Environment.Label}\": {warning}";
}

/// <summary>One component of an experiment, after sweeps are expanded.</summary>
/// <param name="Label">Its label, unique in its list.</param>
/// <param name="Type">Its component type.</param>
/// <param name="Entry">The position of its entry in the file's list, from 0. The values of a swept parameter share it; a sweep of whole entries counts each.</param>
/// <param name="Swept">Its swept parameters' values, by column name.</param>
public sealed record EntryInfo(string Label, string Type, int Entry, IReadOnlyDictionary<string, string> Swept);
