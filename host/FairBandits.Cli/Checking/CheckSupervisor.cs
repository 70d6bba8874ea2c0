using System.Runtime.InteropServices;
using System.Text.Json;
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
    private readonly SortedDictionary<int, CheckResult> inside = [];
    private Action? interruptWorker;
    private volatile bool isInterrupted;
    private int group = -1;
    private bool isLastGroup;
    private int exitCode;

    public int Run(CheckPrinter printer)
    {
        using var patience = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, PassOn);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, PassOn);
        try
        {
            for (string role = CheckWorker.First; !isLastGroup; role = CheckWorker.Successor)
            {
                int groupBefore = group;
                var death = Employ(role, new CheckOrder(group + 1, [.. failedGroups], false), printer, patience.Token);
                if (exitCode != ExitCode.Done)
                    return exitCode;
                if (death is not null && group == groupBefore)
                {
                    Screen.Error($"A plugin ended the process before any check, with {death.Cause}.");
                    return ExitCode.Failed;
                }

                if (death is not null)
                    Show(Blame(death, patience.Token), printer);
                isLastGroup |= group == groupBefore;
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

    /// <returns>How the worker died, unless it finished or had reported a hang.</returns>
    private Death? Employ(string role, CheckOrder order, CheckPrinter? printer, CancellationToken patience)
    {
        if (isInterrupted)
            throw new OperationCanceledException();
        using var worker = new ChildProcess(role, arguments, keepsTrace: true);
        worker.Send(message => message.Write(JsonSerializer.Serialize(order)));
        interruptWorker = () => worker.Send(_ => { });
        inside.Clear();
        bool hasHung = false;
        while (worker.Receive(patience) is { } message)
        {
            switch (CheckNotice.Read(message))
            {
                case CheckNotice.Began began:
                    group = began.Group;
                    isLastGroup = began.IsLast;
                    printer?.Begin(began.Title);
                    break;
                case CheckNotice.Found found when printer is not null:
                    hasHung |= found.Result.Detail.Contains(Lookout.Hung, StringComparison.Ordinal);
                    Show(found.Result, printer);
                    break;
                case CheckNotice.Entered entered:
                    inside[entered.Post] = entered.Failure;
                    break;
                case CheckNotice.Left left:
                    inside.Remove(left.Post);
                    break;
                case CheckNotice.Progressed progress:
                    printer?.ShowProgress(progress.Share, progress.Doing);
                    break;
                case CheckNotice.Finished finished:
                    worker.AwaitExit();
                    exitCode = finished.ExitCode;
                    return null;
            }
        }

        var death = AwaitDeath(worker);
        return hasHung ? null : death;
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

    /// <summary>If several threads were at work, one thread plays the same runs again.</summary>
    private CheckResult Blame(Death death, CancellationToken patience)
    {
        var suspect = inside.Values.FirstOrDefault() ?? new CheckResult(Lookout.Check, CheckOutcome.Failed, "");
        string doubt = "";
        if (inside.Count > 1)
        {
            var again = Employ(CheckWorker.Successor, new CheckOrder(group, [], IsAlone: true), null, patience);
            suspect = inside.Values.FirstOrDefault() ?? suspect;
            if (again is null)
                doubt = "It did not do so again on one thread, so another run or another program may be to blame.";
        }

        var trace = death.Trace.Split('\n').Take(MostLinesOfTrace);
        string what = string.Join('\n', [$"it killed the process with {death.Cause}.", .. trace, doubt]).TrimEnd();
        return suspect with { Detail = suspect.Detail + what };
    }
}
