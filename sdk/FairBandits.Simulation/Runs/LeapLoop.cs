namespace FairBandits.Simulation;

internal sealed partial class AlgorithmRun
{
    private const int MostSingleRoundsInCall = 4096;

    private bool leapsOverCheckpoints;

    /// <summary>
    /// Whether a run that could leap plays the same outcomes round by round, as a check of its leaps.
    /// </summary>
    public bool RefusesLeaps { get; init; }

    public long RoundsLeapt { get; private set; }

    /// <summary>
    /// Once started: what keeps the run from drawing its outcomes as totals, or null if nothing does.
    /// </summary>
    public string? WhyPlain => this switch
    {
        { Cell.Problem.IsPlain: false } => $"this world has {Features.Describe(Cell.Problem.Features)}",
        { Cell.Problem.Rewards.IsBinary: false } => "rewards here are not just 0 or 1",
        { environment: not ILeapingEnvironment } =>
            "the environment does not promise fixed means and independent rewards",
        { algorithm: not ILeapingAlgorithm } => "the algorithm cannot learn many rounds at once",
        _ => null,
    };

    // Regret grows evenly within a leap, so a checkpoint need not cut one short unless a watcher is read there.
    protected override double PassCheckpoint(long round, CancellationToken cancellation)
    {
        leapsOverCheckpoints = !watchers.Any;
        AdvanceTo(round, cancellation);
        return audit.Ledger.RegretThrough(round);
    }

    private void StartLeaping()
    {
        if (!Cell.MayLeap || WhyPlain is not null)
            return;
        var future = new Future(stage.Means, choiceStream);
        loop = (run, untilRound) => run.PlayLeaps(future, (ILeapingAlgorithm)algorithm, untilRound);
        Stretch = Limits.Rounds;
    }

    /// <summary>
    /// The leaping loop. It returns after a leap or some single rounds, so that the run can be stopped.
    /// </summary>
    private void PlayLeaps(Future future, ILeapingAlgorithm leaper, long untilRound)
    {
        long lastEnd = leapsOverCheckpoints ? Cell.Info.Rounds : untilRound;
        bool mayLeap = !RefusesLeaps && watchers.CanLeap;
        for (int played = 0; played < MostSingleRoundsInCall && Round < untilRound; played++)
        {
            long round = ++Round;

            // Observe
            bool moved = round == 1;
            if (moved)
            {
                phase = Phase.Environment;
                environment.Observe(stage.ContextValues, stage.Means, contextStream);
                Inspect(stage);
            }

            // Decide
            phase = Phase.Algorithm;
            leaper.Decide(stage.Contexts, distribution);

            // Audit. The verdict stands for all rounds of a leap, as it does for any quiet round.
            if (moved | distribution.Revision != auditedRevision)
            {
                auditedRevision = audit.Judge(round, moved);
                future.Follow(distribution, round);
            }

            // Leap, as far as the algorithm is sure that its distribution stays
            for (; future.Next is { } leap; future.Refine())
            {
                if (mayLeap && leap.Rounds > 1 && leap.End <= lastEnd && leaper.CanLeap(leap))
                {
                    future.Take();
                    Book(leap, leaper);
                    return;
                }
            }

            // Or else sample, reward and learn a single round
            var (arm, reward) = future.Deal();
            pulls[arm]++;
            totalReward += reward;
            if (watchers.Any)
                Notify(arm, reward, moved);
            phase = Phase.Algorithm;
            leaper.Learn(stage.Contexts, arm, reward);
        }
    }

    private void Book(DrawnLeap leap, ILeapingAlgorithm leaper)
    {
        foreach (int arm in leap.Arms)
        {
            pulls[arm] += leap.Pulls(arm);
            totalReward += leap.Successes(arm);
        }

        phase = Phase.Watcher;
        watchers.Observe(leap, stage.Means);
        phase = Phase.Algorithm;
        leaper.Learn(leap);
        RoundsLeapt += leap.Rounds;
        Round = leap.End;
    }
}
