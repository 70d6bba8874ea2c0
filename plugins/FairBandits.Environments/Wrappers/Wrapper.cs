namespace FairBandits.Environments;

/// <summary>An environment that adds one feature to another.</summary>
public abstract record WrapperOptions : EnvironmentOptions
{
    private protected WrapperOptions()
    {
    }

    [Parameter("The environment that it wraps.")]
    public required EnvironmentOptions Environment { get; init; }

    public sealed override World Prepare(Assessment assessment)
    {
        World inner = null!;
        assessment.Include("environment", said => inner = Environment.Prepare(said));
        return Wrap(inner);
    }

    private protected abstract World Wrap(World inner);
}

/// <summary>Passes on all that it does not override.</summary>
internal abstract class Wrapper(World world, IEnvironment inner) : IEnvironment, IDisposable
{
    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random) =>
        inner.Observe(contexts, means, random);

    public double Reward(int arm, double mean, RandomStream random) => inner.Reward(arm, mean, random);

    public virtual void MarkAbsent(Span<bool> present, RandomStream random)
    {
        if (world.HasAbsentArms)
            inner.MarkAbsent(present, random);
    }

    public virtual long Delay(int arm, RandomStream random) => world.MeanDelay > 0 ? inner.Delay(arm, random) : 0;

    public double? ArmValue(int index, int arm) => inner.ArmValue(index, arm);

    public void Dispose() => (inner as IDisposable)?.Dispose();
}
