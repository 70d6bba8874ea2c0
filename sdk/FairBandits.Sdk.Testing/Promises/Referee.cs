namespace FairBandits.Sdk.Testing;

/// <summary>Plays one run on the engine's loop, for as long as it can tell anything new about a promise.</summary>
internal sealed class Referee
{
    private const int FirstStretch = 16;

    private readonly Run run;
    private readonly Promise[] promises;
    private readonly double workOfRound;
    private long leaps;
    private long brokenBy;
    private double closeness;

    private Referee(Run run)
    {
        this.run = run;
        promises = Promise.In(run.Cell);
        workOfRound = Work.OfRound(run.Cell.Problem);
    }

    private long Played => run.Round - ((run as AlgorithmRun)?.RoundsLeapt ?? 0);

    private double Spent =>
        Work.OfStart(run.Cell.Problem) + Played * workOfRound + leaps * Work.OfLeap(run.Cell.Problem);

    private bool IsOverBound => run.Cell.Info.IsLearner && run.Cost > run.Cell.Info.Bound;

    // Predicting changes no state, so a learner that has predicted at the only context will do the same for ever.
    private bool IsSettled => run.Cell.Info.IsLearner
        ? run.Cell.Problem is { Class: ConstantClass, Drifts: false } && run.Round > run.Cost + FirstStretch
        : brokenBy > 0;

    /// <summary>
    /// A run that is cut short at <paramref name="mostWork"/> can only hide a bad round, never invent one.
    /// </summary>
    public static Outcome Play(Cell cell, int replicate, double mostWork, Post post, CancellationToken cancellation)
    {
        using var run = post.Follow(Run.For(cell, replicate));
        var referee = new Referee(run);
        RunFailure? failure;
        try
        {
            bool isWatched = cell.Metrics.Count + cell.ArmMetrics.Count > 0;
            failure = isWatched ? run.Complete(cancellation).Failure : referee.Follow(mostWork, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            failure = run.Failed(error).Failure;
        }

        return referee.Conclude(failure);
    }

    private RunFailure? Follow(double mostWork, CancellationToken cancellation)
    {
        run.Start();
        long rounds = run.Cell.Info.Rounds;
        for (long mark = 0; run.Round < rounds && !IsSettled && Spent < mostWork;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (run.Round >= mark)
                mark = Math.Min(rounds, mark + FirstStretch + mark / 2);
            long leapt = run.Round - Played;
            run.AdvanceTowards(mark);
            leaps += run.Round - Played > leapt ? 1 : 0;
            if (promises.Length == 0)
                continue;

            brokenBy = brokenBy > 0 ? brokenBy : FirstBreach() ?? 0;
            if (run.Round == mark && brokenBy == 0)
                closeness = Math.Max(closeness, Gauge());
        }

        return run.DisposeStates();
    }

    private long? FirstBreach() => run switch
    {
        AlgorithmRun algorithm when promises[0] == Promise.OwnRule =>
            algorithm.Watchers.Ledgers.First()!.FirstViolatedRound,
        AlgorithmRun algorithm => algorithm.FirstUnfairRound,
        _ => run.HasErred ? run.Round : null,
    };

    private double Gauge() => run is AlgorithmRun algorithm
        ? Closeness.Of(algorithm, run.Cell.Info.ClaimedDelta ?? 0)
        : Closeness.Of((LearnerRun)run);

    private Outcome Conclude(RunFailure? failure) => new(run.Replicate)
    {
        Broken = Array.FindAll(promises, promise => promise == Promise.Bound ? IsOverBound : brokenBy > 0),
        BrokenBy = brokenBy > 0 ? brokenBy : run.Round,
        Abstentions = run.Cell.Info.IsLearner ? (long)run.Cost : 0,
        Closeness = closeness,
        Played = Played,
        Reached = run.Round,
        Work = Spent,
        Failure = failure,
        IsVoid = failure?.Component == run.Cell.Environment.Blame && run.Acting == run.Cell.Environment,
    };
}
