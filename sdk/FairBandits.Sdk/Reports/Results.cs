using System.Collections.ObjectModel;

namespace FairBandits.Sdk;

/// <summary>The content of a results folder.</summary>
public sealed record Results
{
    /// <summary>The folder's absolute path.</summary>
    public required string Directory { get; init; }

    /// <summary>Where the numbers came from.</summary>
    public required Provenance Provenance { get; init; }

    /// <summary>Every pairing of an environment with an algorithm or learner, in the experiment's order.</summary>
    public required IReadOnlyList<CellResult> Cells { get; init; }

    /// <summary>Every run, cell by cell in replicate order, read from disk as it is enumerated.</summary>
    public required IEnumerable<RunRow> Runs { get; init; }
}

/// <summary>The results of one algorithm or learner on one environment.</summary>
/// <param name="Info">What was run.</param>
/// <param name="Summary">Its means and shares.</param>
/// <param name="Curves">By name: <c>regret</c>, <c>unfair_share</c>, each metric's label and each
/// <see cref="NotionInfo.Curve"/>; for a learner, <c>abstentions</c>.</param>
/// <param name="Arms">How each arm fared; empty for a learner.</param>
public sealed record CellResult(
    CellInfo Info, CellSummary Summary, IReadOnlyDictionary<string, IReadOnlyList<CurvePoint>> Curves, IReadOnlyList<ArmResult> Arms);

/// <summary>A mean over runs after some round.</summary>
/// <param name="Round">The round, from 1.</param>
/// <param name="Mean">The mean over the runs that have a value.</param>
/// <param name="Lower">The lower end of its 95% interval; null if one run gives none.</param>
/// <param name="Upper">The upper end.</param>
public sealed record CurvePoint(long Round, double Mean, double? Lower, double? Upper);

/// <summary>How one arm fared, averaged over runs.</summary>
/// <param name="Name">The arm's name, or its number from 1.</param>
/// <param name="PullShare">The share of rounds in which it was pulled.</param>
/// <param name="PassedOverShare">The share of audited rounds in which an arm that was no better had a higher
/// probability. It is NaN if the cell <see cref="CellInfo.IsUnaudited"/>.</param>
public sealed record ArmResult(string Name, double PullShare, double PassedOverShare)
{
    /// <summary>Those of <see cref="CellInfo.ArmValues"/> that are defined at the end of a run.</summary>
    public IReadOnlyDictionary<string, double> Values { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The same values over time.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<CurvePoint>> Curves { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<CurvePoint>>.Empty;
}

/// <summary>A row of <c>runs.csv</c> or <c>learner-runs.csv</c>.</summary>
/// <param name="Cell">The index into <see cref="Results.Cells"/>.</param>
/// <param name="Replicate">The replicate, from 1.</param>
/// <param name="IsOk">False if the run failed.</param>
/// <param name="Values">The measurements that are not empty, by column name.</param>
public sealed record RunRow(int Cell, int Replicate, bool IsOk, IReadOnlyDictionary<string, double> Values);
