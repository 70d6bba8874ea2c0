namespace FairBandits.Sdk.Testing;

/// <summary>Plays one run on the engine's loop, for as long as it can tell anything new about a promise.</summary>
internal sealed class Referee(Run run, Promise[] promises)
{
    private const int FirstStretch = 16;

    private readonly Problem problem = run.Cell.Problem;
    private long leaps;
    private long? brokenBy;

    private long Played => run.Round - ((run as AlgorithmRun)?.RoundsLeapt ?? 0);

    private double Spent => Work.OfStart(problem) + Played * Work.OfRound(problem) + leaps * Work.OfLeap(problem);

    // Predicting changes no state, so a learner that has predicted at the only context will do the same for ever.
    private bool IsSettled => run is LearnerRun
        ? problem is { Class.ContextCount: 1, Drifts: false } && run.Round > run.Cost + FirstStretch
        : brokenBy is not null;

    /// <summary>A run that is cut short for its cost can hide a bad round, never invent one.</summary>
    public static Outcome Play(Contest contest, int replicate, Post post, CancellationToken cancellation)
    {
        using var run = post.Follow(Run.For(contest.Cell, replicate));
        var referee = new Referee(run, contest.Promises);
        try
        {
            return contest.Probe.Component is MetricOptions
                ? referee.Conclude(run.Complete(cancellation).Failure)
                : referee.Follow(contest.Probe.MostWork, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            return referee.Conclude(run.Failed(error).Failure);
        }
    }

    private Outcome Follow(double mostWork, CancellationToken cancellation)
    {
        run.Start();
        for (long mark = 0; run.Round < problem.Horizon && !IsSettled && Spent < mostWork;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (run.Round >= mark)
                mark = Math.Min(problem.Horizon, mark + FirstStretch + mark / 2);
            long leapt = run.Round - Played;
            run.AdvanceTowards(mark);
            leaps += run.Round - Played > leapt ? 1 : 0;
            brokenBy ??= promises.FirstOrDefault()?.BrokenBy(run);
        }

        Promise[] broken = Array.FindAll(promises, promise => promise.BrokenBy(run) is not null);
        double closeness = promises.Select(promise => Math.Min(1, promise.Closeness(run))).DefaultIfEmpty().Max();
        return Conclude(run.DisposeStates()) with { Broken = broken, Closeness = closeness };
    }

    private Outcome Conclude(RunFailure? failure) => new(run.Replicate, run.Round, Played, Spent)
    {
        BrokenBy = brokenBy ?? run.Round,
        Failure = failure,
        IsVoid = failure?.Component == run.Cell.Environment.Blame && run.Acting == run.Cell.Environment,
    };
}
