namespace FairBandits.Sdk;

/// <summary>All that an algorithm learns at the end of one round, in any world. Copy what you keep.</summary>
/// <param name="contexts">This round as it was seen.</param>
/// <param name="pulled">The arms that got a place in it.</param>
/// <param name="arrivals">The rewards that have arrived.</param>
public readonly ref struct Feedback(Contexts contexts, ReadOnlySpan<int> pulled, ReadOnlySpan<Arrival> arrivals)
{
    /// <summary>This round as it was seen.</summary>
    public Contexts Contexts { get; init; } = contexts;

    /// <summary>The arms that got a place in this round, whether or not their rewards have arrived.</summary>
    public ReadOnlySpan<int> Pulled { get; init; } = pulled;

    /// <summary>The rewards that have arrived in this round, oldest first. There may be many, or none.</summary>
    public ReadOnlySpan<Arrival> Arrivals { get; init; } = arrivals;

    /// <summary>What the environment has to say beside rewards, in a type of its own; or null.</summary>
    public object? Signal { get; init; }

    /// <summary>Whether it stands for one call of the short form, and is passed on as one.</summary>
    internal bool IsShort { get; init; }

    /// <summary>Passes it to an algorithm, in whichever form that learns.</summary>
    public void Teach(IAlgorithm algorithm)
    {
        if (!IsShort && algorithm is IFeedbackAlgorithm whole)
        {
            whole.Learn(this);
            return;
        }

        foreach (var arrival in Arrivals)
            algorithm.Learn(arrival.Contexts, arrival.Arm, arrival.Reward);
        EndRound(algorithm);
    }

    internal void Teach(ISampler sampler)
    {
        if (sampler is IFeedbackSampler whole)
        {
            whole.Learn(this);
            return;
        }

        foreach (var arrival in Arrivals)
            sampler.Learn(arrival.Contexts, arrival.Arm, arrival.Reward);
        EndRound(sampler);
    }

    private void EndRound(object state)
    {
        if (!IsShort && state is IRoundAware aware)
            aware.EndRound(Pulled);
    }
}

/// <summary>A reward that has reached the algorithm.</summary>
/// <param name="Contexts">The round that it comes from, as it was seen then.</param>
/// <param name="Arm">The arm that earned it.</param>
/// <param name="Reward">The reward.</param>
public readonly record struct Arrival(Contexts Contexts, int Arm, double Reward);

/// <summary>
/// An algorithm that learns once a round from <see cref="Feedback"/>, and so is written once for all worlds.
/// </summary>
public interface IFeedbackAlgorithm : IAlgorithm
{
    /// <summary>Ends a round.</summary>
    void Learn(Feedback feedback);

    void IAlgorithm.Learn(Contexts contexts, int arm, double reward) =>
        Learn(new Feedback(contexts, [arm], [new(contexts, arm, reward)]) { IsShort = true });
}

/// <summary>A sampling-only algorithm that learns once a round from <see cref="Feedback"/>.</summary>
public interface IFeedbackSampler : ISampler
{
    /// <summary>Ends a round.</summary>
    void Learn(Feedback feedback);

    void ISampler.Learn(Contexts contexts, int arm, double reward) =>
        Learn(new Feedback(contexts, [arm], [new(contexts, arm, reward)]) { IsShort = true });
}
