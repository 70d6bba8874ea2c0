using System.Text.Json;
using FairBandits.Engine.Plugins;

namespace FairBandits.Engine.Planning;

/// <summary>The content of <c>run.json</c>: all that is needed, without any plugin, to turn stored runs into results.</summary>
internal sealed record RunManifest
{
    public const int CurrentVersion = 3;
    public const int KeyLength = 32;

    public required int FormatVersion { get; init; }

    public required string ExperimentFile { get; init; }

    public required long Seed { get; init; }

    public required int Replicates { get; init; }

    public required int CheckpointsPerDecade { get; init; }

    public required IReadOnlyList<string> Metrics { get; init; }

    public bool RunCurves { get; init; }

    public required IReadOnlyDictionary<string, string> Versions { get; init; }

    public required IReadOnlyList<FileHash> Plugins { get; init; }

    public required IReadOnlyList<FileHash> DataFiles { get; init; }

    public Timings? Timings { get; init; }

    public required JsonElement Experiment { get; init; }

    public required IReadOnlyList<CellInfo> Cells { get; init; }

    /// <summary>The same for two plans exactly when they need the same runs.</summary>
    public string Fingerprint()
    {
        var keys = Cells.Select(cell => cell.Key).Distinct().Order(StringComparer.Ordinal);
        return TextHash.Of($"{Replicates} {string.Join(' ', keys)}");
    }

    public CellShape ShapeOf(CellInfo cell) => new(cell, Metrics, Checkpoints.For(cell.Rounds, CheckpointsPerDecade));

    public List<CellInfo> CellsOf(Protocol protocol) => [.. Cells.Where(cell => cell.Protocol == protocol.Name)];

    /// <summary>The protocols' CSV files that its results have.</summary>
    public IEnumerable<(Protocol Protocol, Sheet Sheet)> Sheets() =>
        from protocol in Protocol.All
        let cells = CellsOf(protocol)
        from sheet in protocol.Sheets(cells, Metrics)
        where sheet.IsAlwaysWritten || cells.Exists(cell => sheet.RowsOf(cell) > 0)
        select (protocol, sheet);

    public Provenance ToProvenance() => new()
    {
        ExperimentFile = ExperimentFile,
        ResolvedExperiment = Experiment.GetRawText(),
        Seed = Seed,
        Replicates = Replicates,
        Metrics = Metrics,
        Versions = Versions,
        Plugins = Plugins,
        DataFiles = DataFiles,
        Finished = Timings?.Finished ?? default,
        RunSeconds = Timings?.RunSeconds ?? 0,
    };

    public bool IsSound() =>
        Replicates is >= 1 and <= PlanLimits.Replicates && CheckpointsPerDecade is >= 1 and <= PlanLimits.CheckpointsPerDecade
        && Cells.Count is >= 1 and <= PlanLimits.Cells && Metrics.Count <= PlanLimits.Metrics && Experiment.ValueKind == JsonValueKind.Object
        && !Metrics.Concat<object>(Plugins).Concat(DataFiles).Concat(Cells).Contains(null) && Metrics.Distinct().Count() == Metrics.Count
        && !Metrics.Any(Columns.IsReserved)
        && Cells.All(cell => cell.Key.Length == KeyLength && cell.Key.All(char.IsAsciiHexDigitLower)
            && cell.Rounds is >= 1 and <= Limits.Rounds && cell.Arms is >= 1 and <= Limits.Arms && (cell.ArmNames?.Count ?? cell.Arms) == cell.Arms
            && !cell.Notions.Concat<object>(cell.ArmValues).Contains(null)
            && cell.ArmValues.Distinct().Count() == cell.ArmValues.Count
            && cell.Notions.DistinctBy(notion => notion.Entry.Label).Count() == cell.Notions.Count
            && Protocol.All.Any(protocol => protocol.Name == cell.Protocol && protocol.IsSound(cell))
            && !cell.Warnings.Concat(cell.ArmNames ?? []).Concat(cell.Environment.Swept.Values).Concat(cell.Subject.Swept.Values).Contains(null))
        && Cells.GroupBy(cell => cell.Key).All(twins =>
            twins.Select(cell => (cell.Protocol, cell.Rounds, cell.Arms, cell.Notions.Count, cell.ArmValues.Count))
                .Distinct().Count() == 1);
}

/// <param name="Finished">When the results were written.</param>
/// <param name="RunSeconds">The time spent in runs, over all threads and processes.</param>
/// <param name="CellSeconds">The same for each cell.</param>
internal sealed record Timings(DateTimeOffset Finished, double RunSeconds, IReadOnlyList<double> CellSeconds);
