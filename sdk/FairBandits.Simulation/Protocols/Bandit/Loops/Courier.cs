using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>Carries rewards back to the algorithm, each in the round in which it is due.</summary>
internal sealed class Courier(Problem problem, Stage stage, IEnvironment environment)
{
    private readonly RewardQueue? queue = problem.MeanDelay > 0 ? new RewardQueue(problem) : null;
    private Arrival[] arrivals = new Arrival[2 * problem.MostRewards + 32 + (problem.BatchSize > 1 ? RewardQueue.Capacity(problem) : 0)];
    private readonly bool[] isPulled = new bool[problem.RevealsAllRewards ? problem.Arms : 0];
    private int count;

    /// <summary>Whether a round has more to send than the rewards of its pulls.</summary>
    public bool SendsMore { get; } = problem.RevealsAllRewards || problem.SendsSignals;

    /// <summary>Says that the contexts, or the arms present, are no longer those of the last reward sent.</summary>
    public void RoundChanged() => queue?.RoundChanged();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(long round, int arm, double reward, RandomStream random)
    {
        if (queue is null || !Postpone(round, arm, reward, random))
            Add(new Arrival(stage.Contexts, arm, reward));
    }

    /// <summary>Sends the rewards of the arms that were not pulled, where those are revealed.</summary>
    /// <returns>The round's signal.</returns>
    public object? SendRest(Tick tick, RandomStream random)
    {
        if (problem.RevealsAllRewards)
        {
            double[] revealed = tick.Revealed ??= new double[problem.Arms];
            Array.Clear(isPulled);
            foreach (int arm in tick.Pulled)
                isPulled[arm] = true;
            foreach (int arm in stage.Contexts.Present)
            {
                if (isPulled[arm])
                    continue;
                double reward = revealed[arm] = environment.Reward(arm, stage.Means[arm], random);
                stage.RequireValidReward(arm, reward);
                Send(tick.Round, arm, reward, random);
            }
        }

        return tick.Signal = problem.SendsSignals ? environment.Signal(tick) : null;
    }

    /// <summary>The rewards that have arrived by the end of this round, oldest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arrival> Collect(long round)
    {
        int prompt = count;
        queue?.Deliver(round, this);
        int first = count == prompt ? 0 : prompt;
        for (int index = 0; index < first; index++)
            Add(arrivals[index]);
        var arrived = new ReadOnlySpan<Arrival>(arrivals, first, count - first);
        count = 0;
        return arrived;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Arrival arrival)
    {
        if (count == arrivals.Length)
            Array.Resize(ref arrivals, 2 * count);
        arrivals[count++] = arrival;
    }

    private bool Postpone(long round, int arm, double reward, RandomStream random)
    {
        long delay = environment.Delay(arm, random);
        if (delay < 0)
            throw new NonsenseException($"it gave a reward of arm {arm + 1} the delay {delay}. A delay is 0 or more.");
        if (delay > 0 && delay <= problem.Horizon - round)
            queue!.Post(round + delay, arm, reward, stage);
        return delay > 0;
    }
}
