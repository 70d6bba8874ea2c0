using FairBandits.Engine.Store;

namespace FairBandits.Engine.Running;

/// <summary>The order in which a process takes its runs. Cells that rank alike take turns.</summary>
/// <param name="cells">The cells.</param>
/// <param name="missing">A cell's replicates that are still to do.</param>
internal sealed class RunOrder(IReadOnlyList<CellProgress> cells, Func<CellInfo, IEnumerable<int>> missing)
{
    /// <summary>So that no thread is left alone with a long run at the end.</summary>
    public IEnumerable<(CellProgress, int)> LongestFirst() => cells
        .GroupBy(cell => BalancedSharding.WorkOf(cell.Cell.Info), cell => new Lane(cell, missing(cell.Cell.Info)))
        .OrderByDescending(alike => alike.Key)
        .SelectMany(TakeTurns);

    /// <summary>
    /// For a process that may run out of time, so that a run that cannot finish holds up no other. The estimates may be
    /// wrong, so what was started in vain before goes further back each time.
    /// </summary>
    public IEnumerable<(CellProgress, int)> ShortestFirst(StoredRuns stored, Dictionary<string, double> pilotSeconds)
    {
        bool isTimed = cells.All(cell => pilotSeconds.ContainsKey(cell.Cell.Info.Key));
        var falseStarts = stored.FalseStarts.ToLookup(run => run.Key.Key, run => (run.Key.Replicate, Times: run.Value));
        return cells.SelectMany(LanesOf)
            .GroupBy(lane => (lane.FalseStarts, Length: LengthOf(lane.Cell.Cell.Info)))
            .OrderBy(alike => alike.Key)
            .SelectMany(TakeTurns);

        double LengthOf(CellInfo cell) => isTimed ? pilotSeconds[cell.Key] : BalancedSharding.WorkOf(cell);

        IEnumerable<Lane> LanesOf(CellProgress cell)
        {
            var info = cell.Cell.Info;
            var times = falseStarts[info.Key].ToDictionary();
            // Where no run has ever finished, the others are likely to be as long.
            int ofCell = stored.FinishedIn(info.Key) == 0 ? times.Values.Sum() : 0;
            var untried = missing(info).Where(replicate => !times.ContainsKey(replicate));
            return
            [
                new Lane(cell, untried, ofCell),
                .. times.Select(run => new Lane(cell, [run.Key], ofCell + run.Value)),
            ];
        }
    }

    private static IEnumerable<(CellProgress, int)> TakeTurns(IEnumerable<Lane> lanes)
    {
        var turns = new Queue<(CellProgress Cell, IEnumerator<int> Replicates)>(
            lanes.Select(lane => (lane.Cell, lane.Replicates.GetEnumerator())));
        while (turns.TryDequeue(out var turn))
        {
            if (!turn.Replicates.MoveNext())
                continue;
            yield return (turn.Cell, turn.Replicates.Current);
            turns.Enqueue(turn);
        }
    }

    private sealed record Lane(CellProgress Cell, IEnumerable<int> Replicates, int FalseStarts = 0);
}
