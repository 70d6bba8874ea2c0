using System.Runtime.InteropServices;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Processes;
using FairBandits.Cli.Terminal;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Checking;

/// <summary>Has workers do the checks, and turns the death of one into a finding. It loads no plugin itself.</summary>
internal sealed class CheckSupervisor(string[] arguments)
{
    private const int MostLinesOfTrace = 12;

    private readonly HashSet<int> failedGroups = [];
    private Action? interruptWorker;
    private volatile bool isInterrupted;
    private int group = -1;
    private bool isLastGroup;

    public int Run(CheckPrinter printer)
    {
        using var patience = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, PassOn);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, PassOn);
        try
        {
            for (string role = CheckWorker.First; !isLastGroup; role = CheckWorker.Successor)
            {
                if (Employ(role, printer, patience.Token) is not { } code)
                    continue;
                if (code != ExitCode.Done)
                    return code;
                break;
            }

            return printer.Close();
        }
        finally
        {
            printer.HideProgress();
        }

        void PassOn(PosixSignalContext signal)
        {
            signal.Cancel = true;
            isInterrupted = true;
            interruptWorker?.Invoke();
            patience.CancelAfter(PluginHost.Grace * 2);
        }
    }

    /// <returns>The worker's exit code, or null if another must take over at the next group.</returns>
    private int? Employ(string role, CheckPrinter printer, CancellationToken patience)
    {
        int groupBefore = group;
        using var worker = Start(role, order =>
        {
            order.Write(group + 1);
            order.Write(failedGroups.Count);
            failedGroups.ToList().ForEach(order.Write);
        });
        SortedDictionary<int, Suspect> inside = [];
        bool isSpoilt = false;
        while (worker.Receive(patience) is { } message)
        {
            switch ((CheckNotice)message.ReadByte())
            {
                case CheckNotice.Group:
                    group = message.ReadInt32();
                    printer.Begin(message.ReadString());
                    isLastGroup = message.ReadBoolean();
                    break;
                case CheckNotice.Result:
                    Show(message.ReadResult(), printer);
                    break;
                case CheckNotice.Enter:
                    inside[message.ReadInt32()] = new Suspect(message.ReadResult(), message.ReadStint());
                    break;
                case CheckNotice.Leave:
                    inside.Remove(message.ReadInt32());
                    break;
                case CheckNotice.Progress:
                    printer.ShowProgress(message.ReadDouble(), message.ReadString());
                    break;
                case CheckNotice.Spoilt:
                    isSpoilt = true;
                    break;
                case CheckNotice.Finished:
                    worker.AwaitExit();
                    return isSpoilt ? null : message.ReadInt32();
            }
        }

        var death = AwaitDeath(worker);
        if (group == groupBefore)
        {
            Screen.Error($"A plugin ended the process before any check, with {death.Cause}.");
            return ExitCode.Failed;
        }

        if (!isSpoilt)
            Show(Blame([.. inside.Values], death, patience), printer);
        return null;
    }

    private ChildProcess Start(string role, Action<BinaryWriter> order)
    {
        if (isInterrupted)
            throw new OperationCanceledException();
        var worker = new ChildProcess(role, arguments, keepsTrace: true);
        worker.Send(order);
        interruptWorker = () => worker.Send(_ => { });
        return worker;
    }

    private Death AwaitDeath(ChildProcess worker)
    {
        var death = worker.AwaitDeath();

        // Ctrl-C reaches every process of the terminal, and may end the worker before this one has noticed it.
        if (death.MayComeFromOutside)
            SpinWait.SpinUntil(() => isInterrupted, TimeSpan.FromSeconds(1));
        return isInterrupted ? throw new OperationCanceledException() : death;
    }

    private void Show(CheckResult result, CheckPrinter printer)
    {
        if (result.Outcome == CheckOutcome.Failed)
            failedGroups.Add(group);
        printer.Show(result);
    }

    /// <summary>
    /// Several threads may have been at work, so each one's runs are played again in a process of their own.
    /// </summary>
    private CheckResult Blame(List<Suspect> suspects, Death death, CancellationToken patience)
    {
        if (suspects.Count == 0)
            return new CheckResult(Lookout.Check, CheckOutcome.Failed, Describe(death));
        if (suspects is [{ Stint: null } only])
            return only.Failure with { Detail = only.Failure.Detail + Describe(death) };

        foreach (var suspect in suspects.Where(suspect => suspect.Stint is not null))
        {
            if (Retry(suspect, patience) is { } again)
                return suspect.Failure with { Detail = suspect.Failure.Detail + Describe(again) };
        }

        const string doubt =
            "Those runs did not do so again on their own, so an earlier run or another program may be to blame.";
        return suspects[0].Failure with { Detail = $"{suspects[0].Failure.Detail}{Describe(death)}\n{doubt}" };

        static string Describe(Death death) =>
            ($"it killed the process with {death.Cause}.\n"
                + string.Join('\n', death.Trace.Split('\n').Take(MostLinesOfTrace))).TrimEnd();
    }

    private Death? Retry(Suspect suspect, CancellationToken patience)
    {
        using var worker = Start(CheckWorker.Retrier, order =>
        {
            order.Write(suspect.Failure.Experiment!);
            order.Write(suspect.Stint);
        });
        while (worker.Receive(patience) is { } message)
        {
            if ((CheckNotice)message.ReadByte() == CheckNotice.Finished)
                return null;
        }

        return AwaitDeath(worker);
    }

    /// <param name="Failure">Its detail ends where what happened is to be added.</param>
    /// <param name="Stint">The runs being played, if they can be played again.</param>
    private sealed record Suspect(CheckResult Failure, Stint? Stint);
}
