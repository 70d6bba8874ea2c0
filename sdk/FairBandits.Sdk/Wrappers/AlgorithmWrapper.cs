namespace FairBandits.Sdk;

/// <summary>
/// An algorithm that changes another. It serves the worlds that the other does, and claims nothing unless it says so.
/// A claim that it does make falls wherever the other's falls.
/// </summary>
public abstract record AlgorithmWrapperOptions : AlgorithmOptions
{
    /// <summary>The algorithm that it wraps.</summary>
    [Parameter("The algorithm that it wraps.")]
    public required AlgorithmOptions Algorithm { get; init; }

    /// <inheritdoc/>
    public override WorldFeatures Serves => Algorithm.Serves;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Reports => Algorithm.Reports;

    /// <inheritdoc/>
    public override void Assess(Problem problem, Assessment assessment) =>
        assessment.Include("algorithm", Algorithm, problem);

    /// <inheritdoc/>
    public override string Reword(string message) => Algorithm.Reword(message);
}

/// <summary>The state of such an algorithm. It passes on all that it does not override, intervals included.</summary>
/// <param name="inner">The state of the wrapped algorithm.</param>
public class AlgorithmWrapper(IAlgorithm inner) : IFeedbackAlgorithm, IRoundAware, IDisposable
{
    private Contexts? lastTaught;

    /// <summary>The state of the wrapped algorithm.</summary>
    protected IAlgorithm Inner { get; } = inner;

    /// <summary>Its intervals, if it shows any.</summary>
    protected IIntervalSource? Intervals { get; } = Find<IIntervalSource>(inner);

    /// <inheritdoc/>
    public virtual void Decide(Contexts contexts, Distribution distribution) => Inner.Decide(contexts, distribution);

    /// <inheritdoc/>
    public virtual void Learn(Feedback feedback) => feedback.Teach(Inner);

    // Outside a plain world, a caller that has only the short form sends a round's rewards first, and its pulls after.
    void IAlgorithm.Learn(Contexts contexts, int arm, double reward) => Learn(
        new Feedback(lastTaught = contexts, contexts.IsPlain ? [arm] : [], [new(contexts, arm, reward)]) { IsShort = true });

    void IRoundAware.EndRound(ReadOnlySpan<int> pulled) =>
        Learn(new Feedback(lastTaught ??= new Contexts([], 1), pulled, []));

    /// <summary>Disposes the wrapped state.</summary>
    public virtual void Dispose()
    {
        (Inner as IDisposable)?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The outermost of a state and those that it wraps to have some ability.</summary>
    internal static T? Find<T>(object state)
        where T : class => state as T ?? (state is AlgorithmWrapper wrapper ? Find<T>(wrapper.Inner) : null);
}
