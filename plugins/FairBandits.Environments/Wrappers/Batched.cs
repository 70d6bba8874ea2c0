namespace FairBandits.Environments;

[Component("batched", "Holds the rewards of another environment back until the end of each batch of rounds.",
    Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.5, 0.1] }, "size": 100 }""")]
public sealed record BatchedOptions : EnvironmentWrapperOptions
{
    private const int LargestSize = 10_000_000;

    [Parameter("The rounds in a batch.", Min = 1, Max = LargestSize)]
    public required int Size { get; init; }

    protected override World Wrap(World inner, Assessment assessment)
    {
        if (Size == 1)
            return inner;
        return inner with
        {
            BatchSize = Size,
            MeanDelay = inner.MeanDelay + (Size - 1) / 2.0,
            Create = random => new Batched(inner, random, Size),
        };
    }
}

/// <summary>A reward that is late already waits for the end of the batch in which it would have arrived.</summary>
internal sealed class Batched(World world, RandomStream instance, int size) : EnvironmentWrapper(world, instance)
{
    // The rounds of this batch that follow the current one.
    private int roundsLeft;

    public override bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        roundsLeft = (roundsLeft == 0 ? size : roundsLeft) - 1;
        return base.Observe(contexts, means, random);
    }

    public override long Delay(int arm, RandomStream random)
    {
        long own = base.Delay(arm, random);
        if (own < 0)
            return own;
        long laterBatches = own <= roundsLeft ? 0 : (own - roundsLeft + size - 1) / size;
        return roundsLeft + laterBatches * size;
    }
}
