namespace FairBandits.Simulation;

/// <summary>The loop that draws outcomes as totals, and books many quiet rounds at once.</summary>
internal abstract class LeapLoop(BanditParts parts) : BanditLoop(parts)
{
    public long RoundsLeapt { get; protected set; }

    public override long Stretch => Limits.Rounds;

    public static bool Suits(BanditParts parts) => parts.Algorithm is ILeapingAlgorithm && WhyNotHere(parts) is null;

    /// <summary>What keeps a run from this loop, or null if nothing does.</summary>
    public static string? WhyNot(BanditParts parts) => WhyNotHere(parts) ?? parts.Algorithm switch
    {
        ILeapingAlgorithm => null,
        _ when LeapsIfDigitsMayChange(parts.Run.Cell) => "write \"leap\": \"all\" to let it leap",
        _ => "the algorithm cannot learn many rounds at once",
    };

    private static string? WhyNotHere(BanditParts parts) => parts switch
    {
        { Run.Cell.Problem.Features: not WorldFeatures.None and var features } =>
            $"this world has {Features.Describe(features)}",
        { Run.Cell.Problem.Attributes.Count: > 0 } => "applicants' attributes are read in every round",
        { Run.Cell.Problem.Rewards.IsBinary: false } => "rewards here are not just 0 or 1",
        { Environment: not ILeapingEnvironment } =>
            "the environment does not promise fixed means and independent rewards",
        _ => null,
    };

    private static bool LeapsIfDigitsMayChange(Cell cell)
    {
        if (cell.Problem.MayChangeDigits || cell.Subject.Options is not AlgorithmOptions options)
            return false;
        var state = options.Create(cell.Problem with { MayChangeDigits = true }, new RandomStream(0));
        (state as IDisposable)?.Dispose();
        return state is ILeapingAlgorithm;
    }
}

/// <inheritdoc/>
/// <typeparam name="TCopy">Only names a compiled copy of it; see <see cref="LoopCopies"/>.</typeparam>
internal sealed class LeapLoop<TCopy>(BanditParts parts) : LeapLoop(parts)
    where TCopy : struct
{
    private const int MostSingleRoundsInCall = 4096;

    private readonly Future future = new(parts.Stage.Means, parts.Choices, parts.Run.Cell.Problem.MayChangeDigits);
    private readonly ILeapingAlgorithm leaper = (ILeapingAlgorithm)parts.Algorithm;
    private readonly bool refusesLeaps = parts.Run is AlgorithmRun { RefusesLeaps: true };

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
            var (arm, reward) = future.Deal(distribution);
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
