namespace FairBandits.Engine.Store;

/// <summary>A division of a plan's runs among shards.</summary>
internal interface ISharding
{
    int Count { get; }

    Shard Of(RunId run);

    long RunsIn(Shard shard);
}
