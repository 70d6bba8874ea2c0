namespace FairBandits.Engine.Replay;

/// <summary>Plays one run again from its seed, through the ordinary tick loop, and stops at any round.</summary>
internal sealed class Replayer(Cell cell, int replicate) : IMetric
{
    private AlgorithmRun? run;
    private Frame? frame;

    public CellInfo Info => cell.Info;

    public int Replicate => replicate;

    double? IMetric.Value => null;

    /// <summary>Going back starts again from round 1.</summary>
    /// <exception cref="ReplayFailedException">A plugin failed on the way.</exception>
    public Frame At(long round, CancellationToken cancellation = default)
    {
        if (frame?.Round == round)
            return frame;
        var current = run is null || run.Round >= round ? new AlgorithmRun(cell, replicate) : run;
        try
        {
            if (current != run)
                current.Start();
            (run, frame) = (current, null);
            current.AdvanceTo(round - 1, cancellation);
            current.Attach(this);
            current.AdvanceTo(round, CancellationToken.None);
            current.Detach(this);
            return frame!;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            (run, frame) = (null, null);
            var failure = current.Failed(error).Failure!;
            throw new ReplayFailedException($"{failure.Describe(cell.Info, replicate)}\n{failure.Trace}".TrimEnd());
        }
    }

    void IMetric.Observe(Tick tick)
    {
        var estimated = run!.Audit as EstimatedAudit;
        double[]? shares = estimated?.EstimateDistribution(tick.Round, new RandomStream((ulong)tick.Round));
        HashSet<int> passedOver = [.. run.Audit.Ledger.PassedOver];
        var arms = new ArmFrame[tick.Means.Length];
        for (int arm = 0; arm < arms.Length; arm++)
        {
            arms[arm] = new ArmFrame(
                arm, tick.Contexts[arm].ToArray(), tick.Means[arm], tick.Intervals?.Interval(arm, tick.Contexts[arm]), shares?[arm] ?? tick.Distribution![arm], passedOver.Contains(arm));
        }

        frame = new Frame(tick.Round, arms, tick.Arm, tick.Reward, run.Cost, run.FirstUnfairRound, estimated is null || long.IsPow2(tick.Round) || tick.Round == cell.Info.Rounds);
    }
}

internal sealed class ReplayFailedException(string message) : Exception(message);
