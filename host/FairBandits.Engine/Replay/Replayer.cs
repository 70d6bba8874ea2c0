namespace FairBandits.Engine.Replay;

/// <summary>Plays one run again from its seed, through the ordinary tick loop, and stops at any round.</summary>
internal sealed class Replayer(Cell cell, int replicate) : IMetric, IDisposable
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
            {
                Dispose();
                run = current;
                current.Start();
            }

            frame = null;
            current.AdvanceTo(round - 1, cancellation);
            current.Watchers.Attach(this);
            current.AdvanceTo(round, CancellationToken.None);
            current.Watchers.Detach(this);
            return frame!;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            var failure = current.Failed(error).Failure!;
            Dispose();
            throw new ReplayFailedException($"{failure.Describe(cell.Info, replicate)}\n{failure.Trace}".TrimEnd());
        }
    }

    public void Dispose()
    {
        run?.Dispose();
        run = null;
        frame = null;
    }

    void IMetric.Observe(Tick tick)
    {
        var estimated = run!.Audit as EstimatedAudit;
        double[]? shares = estimated?.EstimateDistribution(tick.Round, new RandomStream((ulong)tick.Round));
        HashSet<int> passedOver = [.. run.Audit.Ledger.PassedOver];
        var arms = new ArmFrame[tick.Means.Length];
        for (int arm = 0; arm < arms.Length; arm++)
        {
            bool isPresent = tick.Contexts.IsPresent(arm);
            var interval = tick.Intervals?.Interval(arm, tick.Contexts[arm]);
            double probability = shares?[arm] ?? tick.Distribution?[arm] ?? RunResult.Empty;
            arms[arm] = new ArmFrame(
                arm, [.. tick.Contexts[arm]], tick.Means[arm], interval, probability, passedOver.Contains(arm))
            {
                IsPresent = isPresent,
            };
        }

        for (int place = 0; place < tick.Pulled.Length; place++)
            arms[tick.Pulled[place]] = arms[tick.Pulled[place]] with { Reward = tick.Rewards[place] };
        bool isAudited = estimated is null
            ? !cell.Info.IsUnaudited
            : long.IsPow2(tick.Round) || tick.Round == cell.Info.Rounds;
        frame = new Frame(tick.Round, arms, run.Cost, run.FirstUnfairRound, isAudited)
        {
            Notions = [.. Judgements(tick)],
        };
    }

    private IEnumerable<NotionFrame> Judgements(Tick tick)
    {
        foreach (var (info, ledger) in cell.Info.Notions.Zip(run!.Watchers.Ledgers))
        {
            if (ledger is null)
                continue;
            bool findsFault = ledger.Latest.IsViolated || ledger.Latest.Amount > 0;
            yield return new NotionFrame(
                info, ledger.Latest, ledger.Value!.Value, findsFault ? ledger.Notion.Explain(tick) : null);
        }
    }
}

internal sealed class ReplayFailedException(string message) : Exception(message);
