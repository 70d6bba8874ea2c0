using System.Runtime.InteropServices;

namespace FairBandits.Python.Processes;

// The messages between the engine and a Python process. wire.py is the other half.

internal enum Question : byte
{
    Decide,
    Draw,
    Choose,
    Predict,
    DrawAgain,
    Interval,
    Means,
    Observe,
    Reward,
    Flush,
    Close,
    Command,
    DecideBatch,
    PresentArms,
    RewardDelay,
    ArmValue,
    Judge,
    Explain,
    Watch,
    Value,
    Report,
    Merits,
    Attributes,
    Detail,
    MeanAt,
    Signal,
    Measure,
    Result,
}

/// <summary>What a state learns before it answers. Sending the two together makes a round one exchange.</summary>
internal enum Lesson : byte
{
    None,
    AtLastContexts,
    WithContexts,
    Feedback,
}

internal enum ReplyKind : byte
{
    Nothing,
    Number,
    Numbers,
    Json,
    Error,

    // Questions back to the engine, in the middle of an answer. It sends a Result.
    AskPolicy,
    AskMean,
}

/// <summary>The start of a request. The lesson's numbers and the question's follow, or else JSON.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct Request
{
    public int Length;
    public Question Question;
    public Lesson Lesson;
    public uint State;
    public int Arm;
    public double Value;
    public ulong Seed;
}

/// <summary>An answer, valid until the next request to its process.</summary>
internal readonly ref struct Reply(ReplyKind kind, ReadOnlySpan<byte> body)
{
    public const int HeaderLength = sizeof(int) + sizeof(ReplyKind);

    public ReplyKind Kind => kind;

    public ReadOnlySpan<byte> Body { get; } = body;

    public ReadOnlySpan<double> Numbers => MemoryMarshal.Cast<byte, double>(Body);

    public double? NumberOrNull => Numbers is [var number] ? number : null;
}
