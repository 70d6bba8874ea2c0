using System.Diagnostics;

namespace FairBandits.Engine.Running;

/// <summary>How far this process has come with its runs. Read while they go on, the figures are approximate.</summary>
internal sealed class Progress(IReadOnlyList<CellProgress> cells)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double endedRounds;

    public IReadOnlyList<CellProgress> Cells => cells;

    public long Runs { get; } = cells.Sum(cell => (long)cell.Runs);

    public double Rounds { get; } = cells.Sum(cell => (double)cell.Runs * cell.Cell.Info.Rounds);

    public long Ended { get; private set; }

    public long Failed { get; private set; }

    public IReadOnlyList<Run> UnderWay { get; set; } = [];

    public double RoundsPlayed => endedRounds + UnderWay.Sum(run => (double)run.Round);

    public TimeSpan Elapsed => clock.Elapsed;

    public void Add(CellProgress cell, Run run, RunResult result)
    {
        Ended++;
        endedRounds += cell.Cell.Info.Rounds;
        if (result.Failure is { } failure)
        {
            Failed++;
            cell.Failed++;
            cell.FirstFailure ??= (run.Replicate, failure);
            return;
        }

        cell.Finished++;
        cell.TotalCost += result.Last(cell.Cell.Protocol.CostKey);
        cell.Erred += result.Last(cell.Cell.Protocol.ErrorsKey) > 0 ? 1 : 0;
    }
}

internal sealed class CellProgress(Cell cell, int runs)
{
    public Cell Cell => cell;

    public int Runs => runs;

    public int Finished { get; set; }

    public int Failed { get; set; }

    public int Erred { get; set; }

    public double TotalCost { get; set; }

    public (int Replicate, RunFailure Failure)? FirstFailure { get; set; }
}
