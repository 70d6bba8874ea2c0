namespace FairBandits.Engine.Store;

/// <summary>
/// A journal's name says which shard of which plan wrote it, so a shard need not open those of its peers.
/// </summary>
internal static class JournalName
{
    public const string Extension = ".journal";

    private const int FingerprintLength = 16;

    public static string New(Shard shard, string fingerprint) =>
        $"{shard.Index}{PlanPart(shard, fingerprint)}{Guid.CreateVersion7():N}{Extension}";

    /// <summary>Whether this shard wrote the journal, for any plan.</summary>
    public static bool IsOf(string path, Shard shard) =>
        Path.GetFileName(path).StartsWith($"{shard.Index}-of-{shard.Count}.", StringComparison.Ordinal);

    /// <summary>
    /// Whether another shard of the same division of the same plan wrote it. It holds none of our runs.
    /// </summary>
    public static bool IsOfPeer(string path, Shard shard, string fingerprint) =>
        Path.GetFileName(path).Contains(PlanPart(shard, fingerprint), StringComparison.Ordinal) && !IsOf(path, shard);

    private static string PlanPart(Shard shard, string fingerprint) =>
        $"-of-{shard.Count}.{fingerprint[..FingerprintLength]}.";
}
