using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>The tick loop: one of all the arms is pulled, and its reward is learned at once.</summary>
/// <typeparam name="TCopy">Only names a compiled copy of it; see <see cref="LoopCopies"/>.</typeparam>
internal sealed class TickLoop<TCopy>(BanditParts parts) : BanditLoop(parts)
    where TCopy : struct
{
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

            // Decide
            phase = Phase.Algorithm;
            algorithm.Decide(stage.Contexts, distribution);

            // Audit. A quiet round, in which neither means nor distribution changed, has the last round's verdict.
            if (moved | distribution.Revision != auditedRevision)
                auditedRevision = audit.Judge(round, moved);

            // Sample
            int arm = distribution.Sample(choiceStream);
            pulls[arm]++;

            // Reward
            phase = Phase.Environment;
            double reward = environment.Reward(arm, stage.Means[arm], rewardStream);
            stage.RequireValidReward(arm, reward);
            totalReward += reward;
            if (watchers.Any)
                Notify(arm, reward, moved);

            // Learn
            phase = Phase.Algorithm;
            algorithm.Learn(stage.Contexts, arm, reward);
        }
    }
}
