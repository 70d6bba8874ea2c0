using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Store;

/// <summary>
/// Gives the longest runs out first, each to the shard with the least work. It follows from the plan's fingerprint, so
/// every shard arrives at the same division by itself.
/// </summary>
internal sealed class BalancedSharding : ISharding
{
    private readonly Dictionary<string, (Batch Batch, int Place)> cells = [];
    private readonly long[] runs;

    public BalancedSharding(RunManifest manifest, int count)
    {
        runs = new long[count];
        var idlest = new PriorityQueue<int, (double Work, int Shard)>(
            Enumerable.Range(0, count).Select(shard => (shard, (0.0, shard))));
        var distinct = manifest.Cells.DistinctBy(cell => cell.Key);
        foreach (var alike in distinct.GroupBy(WorkOf).OrderByDescending(group => group.Key))
        {
            string[] keys = [.. alike.Select(cell => cell.Key).Order(StringComparer.Ordinal)];
            var batch = new Batch(keys.Length, Deal((long)keys.Length * manifest.Replicates, alike.Key, idlest));
            foreach (var (place, key) in keys.Index())
                cells[key] = (batch, place);
        }
    }

    public int Count => runs.Length;

    /// <summary>A rough measure of a run: a round's cost grows with arms and context length.</summary>
    public static double WorkOf(CellInfo cell) => cell.Rounds * (1 + cell.Arms * (0.01 + cell.Dimension));

    public Shard Of(RunId run)
    {
        var (batch, place) = cells[run.Key];
        return new Shard(batch.ShardOf(place, run.Replicate) + 1, Count);
    }

    public long RunsIn(Shard shard) => runs[shard.Index - 1];

    /// <summary>The replicates of a cell that fall to a shard. They are consecutive.</summary>
    public (int First, int Count) ReplicatesOf(string key, Shard shard)
    {
        var (batch, place) = cells[key];
        return batch.ReplicatesOf(place, shard.Index - 1);
    }

    /// <summary>How many of a number of equal runs each shard gets.</summary>
    private Dictionary<int, long> Deal(long left, double work, PriorityQueue<int, (double Work, int Shard)> idlest)
    {
        var shares = new Dictionary<int, long>();
        while (left > 0 && idlest.TryPeek(out int shard, out var load))
        {
            // A handful at a time is quicker, and leaves enough runs to even out the difference that it makes.
            long handful = Math.Max(1, left / (2L * Count));
            idlest.DequeueEnqueue(shard, (load.Work + handful * work, shard));
            shares[shard] = shares.GetValueOrDefault(shard) + handful;
            runs[shard] += handful;
            left -= handful;
        }

        return shares;
    }

    /// <summary>
    /// Cells of equal work. Their runs are lined up replicate by replicate and cut into a stretch for each shard, which
    /// so gets an even mix of them: their true costs may differ widely.
    /// </summary>
    private sealed class Batch
    {
        private readonly int cells;
        private readonly int[] shards;
        private readonly long[] starts;

        public Batch(int cells, Dictionary<int, long> shares)
        {
            this.cells = cells;
            shards = [.. shares.Keys.Order()];
            starts = new long[shards.Length + 1];
            for (int stretch = 0; stretch < shards.Length; stretch++)
                starts[stretch + 1] = starts[stretch] + shares[shards[stretch]];
        }

        public int ShardOf(int place, int replicate)
        {
            int found = Array.BinarySearch(starts, (replicate - 1L) * cells + place);
            return shards[found >= 0 ? found : ~found - 1];
        }

        public (int First, int Count) ReplicatesOf(int place, int shard)
        {
            int stretch = Array.BinarySearch(shards, shard);
            if (stretch < 0)
                return (1, 0);
            int before = ReplicatesBefore(starts[stretch], place);
            return (before + 1, ReplicatesBefore(starts[stretch + 1], place) - before);
        }

        private int ReplicatesBefore(long position, int place) => (int)((position - place + cells - 1) / cells);
    }
}
