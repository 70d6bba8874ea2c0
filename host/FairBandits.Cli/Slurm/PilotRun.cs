using FairBandits.Cli.Commands;
using FairBandits.Cli.Processes;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Store;

namespace FairBandits.Cli.Slurm;

/// <summary>
/// Times a plan's cells for a few seconds in all, in a child process, since a plugin may hang or kill it.
/// </summary>
/// <param name="workerArguments">The command line of a <see cref="WorkerCommand"/> for the plan.</param>
/// <param name="plan">The plan.</param>
internal sealed class PilotRun(string[] workerArguments, Plan plan) : IDisposable
{
    private const int MostCells = 60;
    private const int MostLosses = 3;
    private const double Seconds = 6, MostSecondsPerCell = 1;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private ChildProcess? child;
    private int losses;

    /// <summary>The seconds expected of one run of each cell, by key; empty if no cell could be timed.</summary>
    public Dictionary<string, double> Time(CancellationToken stopping)
    {
        List<CellInfo> cells = [.. plan.Cells.DistinctBy(cell => cell.Key)];
        // Each entry of the experiment has its largest cell timed before any has a second.
        var sample = cells.GroupBy(EntryOf)
            .SelectMany(entry => entry.OrderByDescending(BalancedSharding.WorkOf).Index())
            .OrderBy(ranked => ranked.Index)
            .Take(MostCells)
            .ToList();
        double budget = Math.Min(MostSecondsPerCell, Seconds / sample.Count);
        var timed = new Dictionary<string, double>();
        foreach (var (_, cell) in sample.TakeWhile(_ => losses < MostLosses))
        {
            if (Time(cell, budget, stopping) is { } seconds)
                timed[cell.Key] = seconds;
        }

        var paces = cells.Where(cell => timed.ContainsKey(cell.Key))
            .GroupBy(EntryOf, cell => timed[cell.Key] / BalancedSharding.WorkOf(cell))
            .ToDictionary(entry => entry.Key, entry => entry.Average());
        if (paces.Count == 0)
            return [];
        double usualPace = paces.Values.Average();
        foreach (var cell in cells)
            timed.TryAdd(cell.Key, paces.GetValueOrDefault(EntryOf(cell), usualPace) * BalancedSharding.WorkOf(cell));
        return timed;
    }

    public void Dispose()
    {
        child?.Dispose();
        child = null;
    }

    private static (string, int, int) EntryOf(CellInfo cell) =>
        (cell.Protocol, cell.Subject.Entry, cell.Environment.Entry);

    private double? Time(CellInfo cell, double budget, CancellationToken stopping)
    {
        if (child is null)
        {
            child = new ChildProcess(WorkerCommand.Clock, workerArguments, keepsTrace: true);
            child.Receive(stopping);
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(Patience);
        child.Send(message =>
        {
            message.Write(cell.Key);
            message.Write(budget);
        });

        string trouble;
        try
        {
            double? seconds = child.Receive(patience.Token)?.ReadDouble();
            if (seconds is not (null or double.NaN))
                return seconds;
            trouble = seconds is null ? $"killed the process with {child.AwaitDeath().Cause}" : "failed";
            if (seconds is null)
                Lose();
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            trouble = $"was stuck for {Patience.TotalSeconds} s";
            Lose();
        }

        stopping.ThrowIfCancellationRequested();
        Screen.Warn(
            $"in the pilot, \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\" {trouble}, "
            + "so its time is a guess.");
        return null;
    }

    private void Lose()
    {
        losses++;
        Dispose();
    }
}
