using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairBandits.Simulation;

internal sealed partial class AlgorithmRun
{
    private int[] cohortBuffer = [];
    private long[] delays = [];
    private bool[] presentMarks = [];
    private RewardQueue? queue;
    private readonly List<Arrival> arrivals = [];

    /// <summary>
    /// The loop of a world with several places, absent arms or delays. Its phases are those of the tick loop.
    /// </summary>
    /// <typeparam name="TCopy">Only names a compiled copy of this method; see <see cref="LoopCopies"/>.</typeparam>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void PlayCohorts<TCopy>(long untilRound)
        where TCopy : struct
    {
        while (Round < untilRound)
        {
            long round = ++Round;

            // Observe
            phase = Phase.Environment;
            bool moved = environment.Observe(stage.ContextValues, stage.Means, contextStream) | round == 1;
            if (moved)
            {
                Inspect(stage);
                queue?.ContextsMoved();
            }

            bool turnedOver = presentMarks.Length > 0 && TakeAttendance();
            var cohort = cohortBuffer.AsSpan(0, stage.Attendance!.Places);

            // Decide
            phase = Phase.Algorithm;
            if (!cohort.IsEmpty)
                algorithm.Decide(stage.Contexts, distribution);

            // Audit
            if (moved | distribution.Revision != auditedRevision)
                auditedRevision = audit.Judge(round, moved);

            // Sample
            distribution.Sample(choiceStream, cohort);

            // Reward
            phase = Phase.Environment;
            tick.PullCount = cohort.Length;
            for (int place = 0; place < cohort.Length; place++)
            {
                int arm = cohort[place];
                double reward = environment.Reward(arm, stage.Means[arm], rewardStream);
                stage.RequireValidReward(arm, reward);
                totalReward += reward;
                pulls[arm]++;
                tick.SetPull(place, arm, reward);
                if (queue is not null)
                    Post(place, arm, reward);
            }

            if (watchers.Any)
                Notify(moved | turnedOver);

            // Learn
            phase = Phase.Algorithm;
            arrivals.Clear();
            queue?.Deliver(round, arrivals);
            for (int place = 0; place < cohort.Length; place++)
            {
                if (delays[place] == 0)
                    arrivals.Add(new Arrival(stage.Contexts, cohort[place], tick.Rewards[place]));
            }

            new Feedback(stage.Contexts, cohort, CollectionsMarshal.AsSpan(arrivals)).Teach(algorithm);
        }
    }

    private void StartCohorts()
    {
        cohortBuffer = new int[Cell.Problem.Places];
        delays = new long[Cell.Problem.Places];
        presentMarks = new bool[Cell.Problem.HasAbsentArms ? Cell.Problem.Arms : 0];
        queue = Cell.Problem.MeanDelay > 0 ? new RewardQueue(Cell.Problem) : null;
    }

    /// <returns>Whether anybody came or went.</returns>
    private bool TakeAttendance()
    {
        presentMarks.AsSpan().Fill(true);
        environment.MarkAbsent(presentMarks, contextStream);
        if (!stage.Attendance!.Take(presentMarks))
            return false;
        distribution.Reset();
        return true;
    }

    private void Post(int place, int arm, double reward)
    {
        long delay = delays[place] = environment.Delay(arm, rewardStream);
        if (delay < 0)
            throw new NonsenseException($"it gave a reward of arm {arm + 1} the delay {delay}. A delay is 0 or more.");
        if (delay > 0 && delay <= Cell.Problem.Horizon - Round)
            queue!.Post(Round + delay, arm, reward, stage.ContextValues);
    }
}
