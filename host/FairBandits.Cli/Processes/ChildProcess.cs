using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;

namespace FairBandits.Cli.Processes;

/// <summary>
/// This program started again, to do work in which a plugin may kill the process. The child answers through
/// <see cref="ParentProcess"/>, and ends when this object is disposed or this process dies.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    // A process that the child started may keep its pipes open after it has died.
    private static readonly TimeSpan Drain = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    // While one child starts, its ends of the pipes would be inherited by any other.
    private static readonly Lock Starting = new();

    private readonly Process process;
    private readonly Channel channel;
    private readonly Thread listener;
    private readonly BlockingCollection<BinaryReader?> messages = [];
    private readonly CrashLog? crashLog;
    private bool hasHungUp;

    /// <param name="role">One word that tells the child what its parent expects.</param>
    /// <param name="arguments">The child's command line.</param>
    /// <param name="keepsTrace">
    /// Whether the runtime's last words go into the <see cref="Death"/>. If not, the child writes to this terminal.
    /// </param>
    public ChildProcess(string role, IEnumerable<string> arguments, bool keepsTrace)
    {
        string[] program = ShellWords.ThisProgram;
        var start = new ProcessStartInfo(program[0], [.. program[1..], .. arguments]);
        start.RedirectStandardError = keepsTrace;
        lock (Starting)
        {
            var down = new AnonymousPipeServerStream(PipeDirection.Out, HandleInheritability.Inheritable);
            var up = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
            start.Environment[ParentProcess.Variable] =
                $"{role} {down.GetClientHandleAsString()} {up.GetClientHandleAsString()}";
            process = Process.Start(start)!;
            down.DisposeLocalCopyOfClientHandle();
            up.DisposeLocalCopyOfClientHandle();
            channel = new Channel(up, down);
        }

        listener = channel.Listen(messages.Add);
        crashLog = keepsTrace ? new CrashLog(process.StandardError) : null;
    }

    public void Send(Action<BinaryWriter> write) => channel.Send(write);

    /// <summary>Waits for the child's next message. Null means that it has ended.</summary>
    public BinaryReader? Receive(CancellationToken cancellation = default)
    {
        while (!hasHungUp)
        {
            if (messages.TryTake(out var message, (int)Poll.TotalMilliseconds, cancellation))
            {
                hasHungUp = message is null;
                return message;
            }

            hasHungUp = process.HasExited && !listener.Join(Drain) && messages.Count == 0;
        }

        return null;
    }

    /// <summary>Gives a child that has finished its work a moment to exit by itself.</summary>
    public void AwaitExit() => process.WaitForExit(Drain);

    /// <summary>Waits for the child to end, and says how it did.</summary>
    public Death AwaitDeath()
    {
        process.WaitForExit();
        return new Death(process.ExitCode, crashLog?.Read(Drain) ?? "");
    }

    public void Dispose()
    {
        channel.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
