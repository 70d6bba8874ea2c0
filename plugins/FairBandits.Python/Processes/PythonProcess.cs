using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace FairBandits.Python.Processes;

/// <summary>One Python process, which answers one request at a time.</summary>
internal sealed class PythonProcess : IDisposable
{
    private const int Interrupt = 2, Quit = 3, Terminate = 15, Signalled = 128;

    private readonly AnonymousPipeServerStream lifeline = new(PipeDirection.Out, HandleInheritability.Inheritable);
    private readonly Process process;
    private readonly Stream requests;
    private readonly Stream replies;
    private readonly ErrorStream errors;
    private byte[] buffer = new byte[1 << 12];
    private int processId;
    private volatile bool isAwaited;
    private volatile bool hasEnded;

    public PythonProcess(Terminal terminal)
    {
        try
        {
            process = Interpreter.Start(lifeline.GetClientHandleAsString());
        }
        catch (PythonException)
        {
            lifeline.Dispose();
            throw;
        }
        finally
        {
            lifeline.DisposeLocalCopyOfClientHandle();
        }

        requests = process.StandardInput.BaseStream;
        replies = process.StandardOutput.BaseStream;
        errors = new ErrorStream(process.StandardError, terminal);
        // Processes that it forked hold its pipes open, until this ends them too.
        process.Exited += (_, _) => Dispose();
        process.EnableRaisingEvents = true;
    }

    /// <summary>
    /// Whether a request is unanswered. After a thread is aborted it stays so, and the process is of no more use.
    /// </summary>
    public bool IsAwaited => isAwaited;

    public bool IsUsable => !isAwaited && !hasEnded;

    public long Exchanges { get; private set; }

    /// <summary>The states that were dropped without being disposed, which Python should forget.</summary>
    public ConcurrentQueue<uint> Dropped { get; } = [];

    private static ReadOnlySpan<byte> Greeting => "\0fairbandits\0"u8;

    /// <summary>Waits for the process to start. Whatever a start-up script prints comes before the greeting.</summary>
    public void AwaitGreeting()
    {
        isAwaited = true;
        for (int matched = 0; matched < Greeting.Length;)
        {
            int next = replies.ReadByte();
            if (next < 0)
                throw FailureToStart();
            matched = next == Greeting[matched] ? matched + 1 : next == Greeting[0] ? 1 : 0;
        }

        replies.ReadExactly(buffer, 0, sizeof(int));
        processId = BitConverter.ToInt32(buffer);
        errors.Greeted();
        isAwaited = false;
    }

    /// <exception cref="PythonException">The code failed, or the process ended.</exception>
    /// <exception cref="RefusalException">The code refused.</exception>
    public Reply Exchange(Request request, ReadOnlySpan<byte> first = default, ReadOnlySpan<byte> second = default)
    {
        int start = Unsafe.SizeOf<Request>();
        request.Length = start + first.Length + second.Length;
        if (buffer.Length < request.Length)
            buffer = new byte[request.Length];
        MemoryMarshal.Write(buffer, in request);
        first.CopyTo(buffer.AsSpan(start));
        second.CopyTo(buffer.AsSpan(start + first.Length));

        Exchanges++;
        isAwaited = true;
        int length = SendAndReceive(request.Length);
        isAwaited = false;
        var reply = new Reply((ReplyKind)buffer[sizeof(int)], buffer.AsSpan(Reply.HeaderLength..length));
        return reply.Kind == ReplyKind.Error ? throw Failure(JsonNode.Parse(reply.Body)!) : reply;
    }

    public JsonNode? Command(string json, uint state = 0, ulong seed = 0) => JsonNode.Parse(
        Exchange(new Request { Question = Question.Command, State = state, Seed = seed },
            Encoding.UTF8.GetBytes(json)).Body);

    /// <summary>The place in a user's code that is running now, if the process can be asked.</summary>
    public string? Whereabouts()
    {
        lock (errors)
        {
            if (OperatingSystem.IsWindows() || hasEnded || processId == 0 || SendSignal(processId, Quit) != 0)
                return null;
            errors.AwaitStack();
            return ErrorStream.PlaceIn(errors.Take());
        }
    }

    /// <summary>
    /// Ends the process at once. Any thread may call it; one that awaits an answer gets an exception.
    /// </summary>
    public void Dispose()
    {
        hasEnded = true;
        lifeline.Dispose();
        process.Kill();
    }

    /// <summary>Ends the process and frees its handles. Only for the thread that uses it.</summary>
    public void Close()
    {
        Dispose();
        AwaitEnd();
        requests.Dispose();
        replies.Dispose();
    }

    /// <summary>Waits until the process has ended, and what it printed is shown.</summary>
    public void AwaitEnd()
    {
        process.WaitForExit(TimeSpan.FromSeconds(1));
        errors.AwaitEnd();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);

    private static Exception Failure(JsonNode report)
    {
        string message = (string)report["message"]!;
        if ((bool?)report["isRefusal"] == true)
            return new RefusalException(message);
        if ((bool?)report["isInLesson"] == true)
            message += " (It was learning from the last reward, which arrives with the next question.)";
        if ((bool?)report["isImport"] == true)
            message += $" (The interpreter is {Interpreter.Program}; {Interpreter.Variable} chooses another.)";
        return new PythonException(message, (string?)report["trace"] ?? "");
    }

    private int SendAndReceive(int requestLength)
    {
        try
        {
            requests.Write(buffer, 0, requestLength);
            int received = replies.ReadAtLeast(buffer, Reply.HeaderLength);
            int length = BitConverter.ToInt32(buffer);
            if (buffer.Length < length)
                Array.Resize(ref buffer, length);
            replies.ReadExactly(buffer, received, length - received);
            return length;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            throw Death();
        }
    }

    private PythonException Death()
    {
        string how = AwaitDeath(), stack = errors.Take();
        // A batch system signals every process at once. The engine must notice first, or it would blame this run.
        if (process.ExitCode - Signalled is Interrupt or Terminate)
            Thread.Sleep(TimeSpan.FromSeconds(1));
        string place = ErrorStream.PlaceIn(stack) is { } known ? $"{known}: " : "";
        return new PythonException($"{place}Python ended with {how}.", stack);
    }

    private PythonException FailureToStart()
    {
        string how = AwaitDeath();
        // Until it has greeted, Ctrl-C reaches it too.
        Thread.Sleep(TimeSpan.FromSeconds(0.5));
        return new PythonException(
            $"the interpreter {Interpreter.Program} ended at once, with {how}. {Interpreter.Advice}", errors.Take());
    }

    private string AwaitDeath()
    {
        process.WaitForExit(TimeSpan.FromSeconds(1));
        Dispose();
        process.WaitForExit();
        errors.AwaitEnd();
        return (process.ExitCode - Signalled) switch
        {
            6 => "an abort (signal 6)",
            9 => "signal 9, as when the memory runs out",
            11 => "a segmentation fault (signal 11)",
            > 0 and < 32 and var signal => $"signal {signal}",
            _ => $"exit code {process.ExitCode}",
        };
    }
}
