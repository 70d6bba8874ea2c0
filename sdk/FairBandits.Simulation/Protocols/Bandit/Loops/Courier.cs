using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>Carries rewards back to the algorithm, each in the round in which it is due.</summary>
internal sealed class Courier(Problem problem, Stage stage, IEnvironment environment)
{
    private readonly RewardQueue? queue = problem.MeanDelay > 0 ? new RewardQueue(problem) : null;
    private Arrival[] arrivals = new Arrival[2 * problem.Places + 32];
    private int count;

    /// <summary>Says that the contexts, or the arms present, are no longer those of the last reward sent.</summary>
    public void RoundChanged() => queue?.RoundChanged();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(long round, int arm, double reward, RandomStream random)
    {
        if (queue is null || !Postpone(round, arm, reward, random))
            Add(new Arrival(stage.Contexts, arm, reward));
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
