using System.Globalization;

namespace FairBandits.Engine.Store;

/// <summary>
/// How journals of format 1 were divided: a cell's replicates go round the shards, from one that its key picks.
/// </summary>
internal sealed class HashedSharding(IReadOnlyCollection<string> keys, int replicates, int count) : ISharding
{
    public int Count => count;

    public Shard Of(RunId run) => new((Offset(run.Key) + run.Replicate - 1) % count + 1, count);

    public long RunsIn(Shard shard) => keys.Sum(key => (long)(replicates - FirstReplicate(key, shard) + count) / count);

    private int FirstReplicate(string key, Shard shard) => (shard.Index - 1 - Offset(key) + count) % count + 1;

    private int Offset(string key) =>
        (int)(uint.Parse(key.AsSpan(0, 8), NumberStyles.HexNumber, CultureInfo.InvariantCulture) % count);
}
