using FairBandits.Engine.Store;

namespace FairBandits.Cli.Processes;

/// <summary>What has become of a worker process when it answers.</summary>
internal enum WorkerState : byte
{
    /// <summary>It can take another run.</summary>
    Ready,

    /// <summary>The run is past its timeout, and only the end of the process stops it.</summary>
    Stuck,

    /// <summary>A plugin is ending the process.</summary>
    Dying,
}

/// <summary>A worker's answer to a run. The result travels as the record that a journal would hold.</summary>
internal sealed record WorkerAnswer(WorkerState State, RunId Run, RunResult Result)
{
    public static WorkerAnswer Read(BinaryReader message)
    {
        var state = (WorkerState)message.ReadByte();
        byte[] payload = message.ReadBytes(message.ReadInt32());
        var record = (JournalRecord.Finished)JournalRecord.Decode(payload, payload.Length)!;
        return new WorkerAnswer(state, record.Run, record.Result);
    }

    public void Write(BinaryWriter message)
    {
        using var record = new MemoryStream();
        new JournalRecord.Finished(Run, Result).Encode(record);
        var payload = record.ToArray().AsSpan(JournalRecord.FrameBytes);
        message.Write((byte)State);
        message.Write(payload.Length);
        message.Write(payload);
    }
}
