using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Checking;

/// <summary>What a <see cref="CheckWorker"/> tells its supervisor.</summary>
internal enum CheckNotice : byte
{
    /// <summary>A group begins: its place in the list and its title.</summary>
    Group,
    Result,

    /// <summary>
    /// A thread enters a component's code: its id, the failure to report if it never leaves, and what it plays.
    /// </summary>
    Enter,
    Leave,
    Progress,

    /// <summary>A thread hangs, so the next group needs a new process.</summary>
    Spoilt,
    Finished,
}

internal static class CheckMessages
{
    public static void Write(this BinaryWriter message, CheckResult result)
    {
        message.Write(result.Name);
        message.Write((byte)result.Outcome);
        message.Write(result.Detail);
        message.Write(result.Experiment ?? "");
    }

    public static CheckResult ReadResult(this BinaryReader message) =>
        new(message.ReadString(), (CheckOutcome)message.ReadByte(), message.ReadString())
        {
            Experiment = message.ReadString() is { Length: > 0 } experiment ? experiment : null,
        };

    public static void Write(this BinaryWriter message, Stint? stint)
    {
        message.Write(stint is not null);
        if (stint is null)
            return;
        message.Write(stint.First);
        message.Write(stint.Last);
        message.Write(stint.MostWork);
    }

    public static Stint? ReadStint(this BinaryReader message) =>
        message.ReadBoolean() ? new Stint(message.ReadInt32(), message.ReadInt32(), message.ReadDouble()) : null;
}
