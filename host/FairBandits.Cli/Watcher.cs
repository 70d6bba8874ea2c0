using System.Diagnostics;
using System.Runtime.InteropServices;
using FairBandits.Cli.Terminal;

namespace FairBandits.Cli;

/// <summary>
/// Runs an experiment again whenever one of its inputs changes. Each run is a process of its own: plugins load as in any
/// other run, at full speed, and one that is broken or half written cannot end the watch.
/// </summary>
internal sealed class Watcher(WatchedFiles files)
{
    /// <summary>Set for a watched run, which leaves its plugins free to be overwritten, and stops when its input closes.</summary>
    public const string ChildVariable = "FAIRBANDITS_WATCHED";

    // Polling works on network and container file systems, where change notifications do not.
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    public static bool IsChild => Environment.GetEnvironmentVariable(ChildVariable) is not null;

    /// <summary>In a watched run, a token that is also cancelled when the watcher wants a new run, or has died.</summary>
    public static CancellationToken OrWhenDismissed(CancellationToken stopping)
    {
        if (!IsChild)
            return stopping;
        var dismissed = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        new Thread(() =>
        {
            Console.OpenStandardInput().ReadByte();
            dismissed.Cancel();
        })
        { IsBackground = true }.Start();
        return dismissed.Token;
    }

    public int Watch(IEnumerable<string> firstArguments, IEnumerable<string> laterArguments)
    {
        using var stop = new ManualResetEventSlim();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

        for (var arguments = firstArguments; !stop.IsSet; arguments = laterArguments)
        {
            files.HaveChanged();
            using (var run = Start(arguments))
            {
                for (bool isAnnounced = false; !stop.Wait(Poll) && !files.HaveChanged();)
                {
                    if (run.HasExited && !isAnnounced)
                    {
                        Screen.Note("Watching for changes. Ctrl-C stops.");
                        isAnnounced = true;
                    }
                }

                run.StandardInput.Close();
                if (!run.WaitForExit(Grace))
                    run.Kill();
                run.WaitForExit();
            }

            // A build writes its files one after another.
            while (!stop.Wait(Poll) && files.HaveChanged())
                continue;
            if (!stop.IsSet)
                Screen.Note("\nA file changed; running again.");
        }

        return ExitCode.Interrupted;

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Set();
        }
    }

    private static Process Start(IEnumerable<string> arguments) => Process.Start(
        new ProcessStartInfo(ShellWords.ThisProgram[0], [.. ShellWords.ThisProgram[1..], .. arguments]) { RedirectStandardInput = true, Environment = { [ChildVariable] = "1" } })!;
}
