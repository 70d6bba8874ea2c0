namespace FairBandits.Simulation;

/// <summary>The loop that draws outcomes as totals, and books many quiet rounds at once.</summary>
/// <param name="parts">The run's parts.</param>
/// <param name="refusesLeaps">Whether to play the same outcomes round by round.</param>
internal sealed class LeapLoop(BanditParts parts, bool refusesLeaps) : BanditLoop(parts)
{
    private const int MostSingleRoundsInCall = 4096;

    private readonly Future future = new(parts.Stage.Means, parts.Choices);
    private readonly ILeapingAlgorithm leaper = (ILeapingAlgorithm)parts.Algorithm;

    public long RoundsLeapt { get; private set; }

    public override long Stretch => Limits.Rounds;

    /// <summary>What keeps a run from this loop, or null if nothing does.</summary>
    public static string? WhyNot(BanditParts parts) => parts switch
    {
        { Run.Cell.Problem.Features: not WorldFeatures.None and var features } =>
            $"this world has {Features.Describe(features)}",
        { Run.Cell.Problem.Attributes.Count: > 0 } => "applicants' attributes are read in every round",
        { Run.Cell.Problem.Rewards.IsBinary: false } => "rewards here are not just 0 or 1",
        { Environment: not ILeapingEnvironment } =>
            "the environment does not promise fixed means and independent rewards",
        { Algorithm: not ILeapingAlgorithm } => "the algorithm cannot learn many rounds at once",
        _ => null,
    };

    /// <summary>It returns after a leap or some single rounds, so that the run can be stopped.</summary>
    public override void Play(long untilRound)
    {
        // Regret grows evenly within a leap, so a checkpoint need not cut one short unless something is read there.
        long lastEnd = MayOvershoot && !watchers.HaveCurves ? Cell.Info.Rounds : untilRound;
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

            // Leap, as far as the distribution is sure to stay, and every notion has judged it
            for (; future.Next is { } leap; future.Refine())
            {
                bool fits = !refusesLeaps && leap.Rounds > 1 && leap.End <= lastEnd;
                if (fits && watchers.CanLeap && leaper.CanLeap(leap))
                {
                    future.Take();
                    Book(leap);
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

    private void Book(DrawnLeap leap)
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
