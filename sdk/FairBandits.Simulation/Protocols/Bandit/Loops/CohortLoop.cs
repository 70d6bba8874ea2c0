using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>The loop of every world whose rounds are not one pull and its reward. Its phases are the tick loop's.</summary>
/// <typeparam name="TCopy">Only names a compiled copy of it; see <see cref="LoopCopies"/>.</typeparam>
internal sealed class CohortLoop<TCopy>(BanditParts parts) : BanditLoop(parts)
    where TCopy : struct
{
    private readonly int[] places = new int[parts.Run.Cell.Problem.MostPulls];
    private readonly double cost = parts.Run.Cell.Problem.AcceptanceCost ?? 0;
    private readonly bool[] presentMarks = new bool[parts.Run.Cell.Problem.HasAbsentArms ? parts.Stage.Means.Length : 0];
    private readonly Courier courier = new(parts.Run.Cell.Problem, parts.Stage, parts.Environment);
    private readonly IFeedbackAlgorithm? learnsWhole = parts.Algorithm as IFeedbackAlgorithm;
    private readonly IRoundAware? roundAware = parts.Algorithm as IRoundAware;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void Play(long untilRound)
    {
        while (Round < untilRound)
        {
            long round = ++Round;

            // Observe
            phase = Phase.Environment;
            bool moved = environment.Observe(stage.ContextValues, stage.Means, contextStream) | round == 1;
            if (moved)
                Inspect(stage);
            bool changed = (presentMarks.Length > 0 && TakeAttendance()) | moved;
            if (changed)
                courier.RoundChanged();

            // Decide
            phase = Phase.Algorithm;
            if (stage.Attendance!.Places > 0)
                algorithm.Decide(stage.Contexts, distribution);

            // Audit
            if (moved | distribution.Revision != auditedRevision)
                auditedRevision = audit.Judge(round, moved);

            // Sample
            var cohort = distribution.Sample(choiceStream, places);

            // Reward
            phase = Phase.Environment;
            tick.PullCount = cohort.Length;
            for (int place = 0; place < cohort.Length; place++)
            {
                int arm = cohort[place];
                double reward = environment.Reward(arm, stage.Means[arm], rewardStream);
                stage.RequireValidReward(arm, reward);
                totalReward += reward - cost;
                pulls[arm]++;
                tick.SetPull(place, arm, reward);
                courier.Send(round, arm, reward, rewardStream);
            }

            if (watchers.Any | courier.SendsMore)
                Notify(changed);
            phase = Phase.Environment;
            object? signal = courier.SendsMore ? courier.SendRest(tick, rewardStream) : null;

            // Learn
            phase = Phase.Algorithm;
            Teach(new Feedback(stage.Contexts, cohort, courier.Collect(round)) { Signal = signal });
        }
    }

    // Feedback.Teach, in this copy, so that the runtime can inline the one algorithm that it sees here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Teach(Feedback feedback)
    {
        if (learnsWhole is not null)
        {
            learnsWhole.Learn(feedback);
            return;
        }

        foreach (ref readonly var arrival in feedback.Arrivals)
            algorithm.Learn(arrival.Contexts, arrival.Arm, arrival.Reward);
        roundAware?.EndRound(feedback.Pulled);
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
}
