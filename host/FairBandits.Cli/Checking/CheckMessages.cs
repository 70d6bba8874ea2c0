using System.Text.Json;
using System.Text.Json.Serialization;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Checking;

/// <summary>A worker's task: the groups of checks from one on, or that one alone on one thread.</summary>
internal sealed record CheckOrder(int FirstGroup, int[] FailedGroups, bool IsAlone);

/// <summary>What a worker tells its supervisor.</summary>
[JsonDerivedType(typeof(Began), nameof(Began))]
[JsonDerivedType(typeof(Found), nameof(Found))]
[JsonDerivedType(typeof(Entered), nameof(Entered))]
[JsonDerivedType(typeof(Left), nameof(Left))]
[JsonDerivedType(typeof(Progressed), nameof(Progressed))]
[JsonDerivedType(typeof(Finished), nameof(Finished))]
internal abstract record CheckNotice
{
    public static CheckNotice Read(BinaryReader message) =>
        JsonSerializer.Deserialize<CheckNotice>(message.ReadString())!;

    public void Write(BinaryWriter message) => message.Write(JsonSerializer.Serialize(this));

    public sealed record Began(int Group, string Title, bool IsLast) : CheckNotice;

    public sealed record Found(CheckResult Result) : CheckNotice;

    /// <summary>A thread enters a component's code. What happened is to be added to the failure.</summary>
    public sealed record Entered(int Post, CheckResult Failure) : CheckNotice;

    public sealed record Left(int Post) : CheckNotice;

    public sealed record Progressed(double Share, string Doing) : CheckNotice;

    public sealed record Finished(int ExitCode) : CheckNotice;
}
