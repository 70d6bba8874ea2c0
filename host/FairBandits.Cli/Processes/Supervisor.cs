using System.Runtime.InteropServices;
using FairBandits.Cli.Terminal;

namespace FairBandits.Cli.Processes;

/// <summary>
/// Runs a command in a child process and loads no plugin itself, so it outlives whatever a plugin does. The child works
/// as it would alone, and tells the supervisor which command is to take over should it die.
/// </summary>
internal static class Supervisor
{
    private const string First = "supervised", Successor = "successor";

    private enum Notice : byte
    {
        Successor,
        Finished,
    }

    /// <summary>Whether this process has taken over from one that died.</summary>
    public static bool IsSuccessor => ParentProcess.Current?.Role == Successor;

    /// <summary>This process's parent, if that is a supervisor.</summary>
    private static ParentProcess? Above => ParentProcess.Current is { Role: First or Successor } parent ? parent : null;

    /// <summary>Tells a supervisor that the command has ended. Any other end of the process is a death.</summary>
    public static int Finish(int code)
    {
        Above?.Send(message =>
        {
            message.Write((byte)Notice.Finished);
            message.Write(code);
        });
        return code;
    }

    /// <summary>Names the command that takes over if this process dies; with no arguments, none does.</summary>
    public static void NameSuccessor(params string[] arguments) => Above?.Send(message =>
    {
        message.Write((byte)Notice.Successor);
        message.Write(arguments.Length);
        Array.ForEach(arguments, message.Write);
    });

    /// <summary>A token that is also cancelled when a signal reaches the supervisor alone.</summary>
    public static CancellationToken OrWhenInterrupted(CancellationToken stopping) =>
        Above?.OrWhenTold(stopping) ?? stopping;

    public static int Run(string[] arguments)
    {
        ChildProcess? child = null;
        bool isInterrupted = false;
        using var patience = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, PassOn);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, PassOn);
        for (string role = First; !isInterrupted; role = Successor)
        {
            using var current = child = new ChildProcess(role, arguments, keepsTrace: false);
            var (code, successor) = Follow(current, patience.Token);
            if (code is not null)
            {
                current.AwaitExit();
                return code.Value;
            }

            if (isInterrupted)
                break;
            string cause = current.AwaitDeath().Cause;
            if (successor.Length == 0)
            {
                Screen.Error($"A plugin ended the process outside any run, with {cause}. Finished runs are kept.");
                return ExitCode.Failed;
            }

            Screen.Warn(
                $"The process died with {cause}. From here on, runs are kept apart to find which are to blame.");
            arguments = successor;
        }

        return ExitCode.Interrupted;

        void PassOn(PosixSignalContext signal)
        {
            signal.Cancel = true;
            isInterrupted = true;
            child?.Send(_ => { });
            patience.CancelAfter(Hosting.PluginHost.Grace * 2);
        }
    }

    private static (int? Code, string[] Successor) Follow(ChildProcess child, CancellationToken patience)
    {
        string[] successor = [];
        try
        {
            while (child.Receive(patience) is { } message)
            {
                if ((Notice)message.ReadByte() == Notice.Finished)
                    return (message.ReadInt32(), []);
                successor = [.. Enumerable.Range(0, message.ReadInt32()).Select(_ => message.ReadString())];
            }
        }
        catch (OperationCanceledException)
        {
            // The child is in work that cannot be cancelled, and disposing it ends that.
        }

        return (null, successor);
    }
}
