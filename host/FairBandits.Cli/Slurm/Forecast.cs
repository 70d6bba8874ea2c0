using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;

namespace FairBandits.Cli.Slurm;

/// <summary>How long each shard will take over the runs that it still has to do.</summary>
internal sealed class Forecast
{
    private const int MostCellsNamed = 10;

    private readonly Dictionary<int, (double Total, double Longest)> work;
    private readonly List<(CellInfo Cell, double Seconds)> cells = [];
    private readonly int cpus;

    public Forecast(
        RunManifest manifest, StoredRuns stored, List<int> shards, Dictionary<string, double> seconds, int cpus)
    {
        this.cpus = cpus;
        work = shards.ToDictionary(shard => shard, _ => (0.0, 0.0));
        foreach (var cell in manifest.Cells.DistinctBy(cell => cell.Key))
        {
            bool hasWork = false;
            for (int replicate = 1; replicate <= manifest.Replicates; replicate++)
            {
                var run = new RunId(cell.Key, replicate);
                int shard = stored.Sharding.Of(run).Index;
                if (!work.TryGetValue(shard, out var before)
                    || (stored.FinishedIn(cell.Key) > 0 && stored.HasFinished(run)))
                    continue;
                work[shard] = (before.Total + seconds[cell.Key], Math.Max(before.Longest, seconds[cell.Key]));
                hasWork = true;
            }

            if (hasWork)
                cells.Add((cell, seconds[cell.Key]));
        }
    }

    /// <param name="limit">The seconds that a task may take, if there is a limit.</param>
    public void Show(double? limit)
    {
        Screen.Note($"Expected time with {Plural.Count(cpus, "CPU")} a shard, from a brief pilot on this machine:");
        foreach (var alike in work.Keys.Order().GroupBy(shard => Hours(SecondsOf(shard))))
            Screen.Note(
                $"  {alike.Key} for {(alike.Count() == 1 ? "shard" : "each of shards")} {SlurmJobs.Ranges(alike)}");
        if (limit is not { } allowed)
            return;

        var tooLong = cells.Where(cell => cell.Seconds > allowed).OrderByDescending(cell => cell.Seconds).ToList();
        foreach (var (cell, seconds) in tooLong.Take(MostCellsNamed))
        {
            Screen.Warn(
                $"one run of \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\" needs about {Hours(seconds)}, "
                + $"and cannot fit the time limit of {Hours(allowed)}. "
                + "A run that is cut off starts again from round 1, so raise "
                + "--time or lower \"rounds\". Shorter runs go first.");
        }

        if (tooLong.Count > MostCellsNamed)
            Screen.Warn($"the same holds for {Plural.Count(tooLong.Count - MostCellsNamed, "more cell")}.");
        int late = work.Keys.Count(shard => SecondsOf(shard) > allowed && work[shard].Longest <= allowed);
        if (late > 0)
        {
            Screen.Warn(
                $"{Plural.Count(late, "shard")} will not finish within the time limit of {Hours(allowed)}. "
                + "Raise --time, --shards or --cpus, or give this command again when the time has run out.");
        }
    }

    private static string Hours(double seconds) => seconds switch
    {
        < 36 => "under 0.01 h",
        < 3600 => $"{seconds / 3600:0.00} h",
        < 36_000 => $"{seconds / 3600:0.0} h",
        _ => $"{seconds / 3600:N0} h",
    };

    private double SecondsOf(int shard) => Math.Max(work[shard].Total / cpus, work[shard].Longest);
}
