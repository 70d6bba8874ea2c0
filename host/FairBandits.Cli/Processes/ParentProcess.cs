using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.IO.Pipes;

namespace FairBandits.Cli.Processes;

/// <summary>The process that started this one as a <see cref="ChildProcess"/>.</summary>
[SuppressMessage("Design", "CA1001", Justification = "It lasts as long as the process.")]
internal sealed class ParentProcess
{
    public const string Variable = "FAIRBANDITS_PARENT";

    private readonly Channel channel;
    private readonly BlockingCollection<BinaryReader> messages = [];

    private ParentProcess(string role, string incoming, string outgoing)
    {
        Role = role;
        channel = new Channel(
            new AnonymousPipeClientStream(PipeDirection.In, incoming),
            new AnonymousPipeClientStream(PipeDirection.Out, outgoing));
        channel.Listen(Take);
    }

    /// <summary>Null in a process that a user started.</summary>
    public static ParentProcess? Current { get; private set; }

    /// <summary>What this process was started for.</summary>
    public string Role { get; }

    /// <summary>From now on this process ends with its parent, however the parent ends.</summary>
    public static void Connect()
    {
        if (Environment.GetEnvironmentVariable(Variable)?.Split(' ') is not [var role, var incoming, var outgoing])
            return;
        Environment.SetEnvironmentVariable(Variable, null);
        Current = new ParentProcess(role, incoming, outgoing);
    }

    public void Send(Action<BinaryWriter> write) => channel.Send(write);

    public BinaryReader Receive() => messages.Take();

    /// <summary>A token that is also cancelled by the parent's next message, which passes on an interrupt.</summary>
    public CancellationToken OrWhenTold(CancellationToken stopping)
    {
        var interrupted = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var listener = new Thread(() =>
        {
            Receive();
            interrupted.Cancel();
        });
        listener.IsBackground = true;
        listener.Start();
        return interrupted.Token;
    }

    private void Take(BinaryReader? message)
    {
        // An orderly exit would run handlers that a plugin may have added, and they may never return.
        if (message is null)
            Process.GetCurrentProcess().Kill();
        else
            messages.Add(message);
    }
}
