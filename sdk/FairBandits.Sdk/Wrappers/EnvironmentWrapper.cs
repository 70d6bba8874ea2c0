namespace FairBandits.Sdk;

/// <summary>An environment that changes another.</summary>
public abstract record EnvironmentWrapperOptions : EnvironmentOptions
{
    /// <summary>The environment that it wraps.</summary>
    [Parameter("The environment that it wraps.")]
    public required EnvironmentOptions Environment { get; init; }

    /// <inheritdoc/>
    public sealed override World Prepare(Assessment assessment) =>
        Wrap(assessment.Include("environment", Environment), assessment);

    /// <summary>Makes the new world from the wrapped one by <c>with</c>, which keeps all else that it declares.</summary>
    /// <exception cref="RefusalException">That world cannot be wrapped as asked.</exception>
    protected abstract World Wrap(World inner, Assessment assessment);
}

/// <summary>The state of such an environment. It passes on all that it does not override.</summary>
/// <param name="world">The wrapped world.</param>
/// <param name="instance">The stream that <see cref="World.Create"/> was given, for the wrapped state.</param>
public class EnvironmentWrapper(World world, RandomStream instance) : IEnvironment, IDisposable
{
    /// <summary>The state of the wrapped environment.</summary>
    protected IEnvironment Inner { get; } = world.Create(instance);

    /// <inheritdoc/>
    public virtual bool Observe(Span<double> contexts, Span<double> means, RandomStream random) =>
        Inner.Observe(contexts, means, random);

    /// <inheritdoc/>
    public virtual double Reward(int arm, double mean, RandomStream random) => Inner.Reward(arm, mean, random);

    /// <inheritdoc/>
    public virtual void MarkAbsent(Span<bool> present, RandomStream random)
    {
        if (world.HasAbsentArms)
            Inner.MarkAbsent(present, random);
    }

    /// <inheritdoc/>
    public virtual long Delay(int arm, RandomStream random) => world.MeanDelay > 0 ? Inner.Delay(arm, random) : 0;

    /// <inheritdoc/>
    public virtual double? ArmValue(int index, int arm) => Inner.ArmValue(index, arm);

    /// <inheritdoc/>
    public virtual void Merit(Span<double> merits) => Inner.Merit(merits);

    /// <inheritdoc/>
    public virtual int Attribute(int index, int arm) => Inner.Attribute(index, arm);

    /// <inheritdoc/>
    public virtual string? Detail(int index, int arm) => Inner.Detail(index, arm);

    /// <inheritdoc/>
    public virtual double? MeanAt(int arm, ReadOnlySpan<double> context) => Inner.MeanAt(arm, context);

    /// <inheritdoc/>
    public virtual object? Signal(Tick tick) => world.SendsSignals ? Inner.Signal(tick) : null;

    /// <summary>Disposes the wrapped state.</summary>
    public virtual void Dispose()
    {
        (Inner as IDisposable)?.Dispose();
        GC.SuppressFinalize(this);
    }
}
