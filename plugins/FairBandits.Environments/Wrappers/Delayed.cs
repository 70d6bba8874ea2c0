namespace FairBandits.Environments;

public enum DelayDistribution
{
    Constant,
    Geometric,
}

[Component("delayed", "Lets the rewards of another environment reach the algorithm some rounds late.",
    Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.5, 0.1] }, "delay": 100 }""")]
public sealed record DelayedOptions : WrapperOptions
{
    [Parameter("The rounds until a reward arrives, or their mean. At 0 it arrives in its own round.",
        Min = 0, Max = Limits.Rounds)]
    public required double Delay { get; init; }

    [Parameter("Whether every reward takes that long, or a geometric number of rounds from 0.")]
    public DelayDistribution Distribution { get; init; } = DelayDistribution.Constant;

    protected override World Wrap(World inner, Assessment assessment)
    {
        bool isGeometric = Distribution == DelayDistribution.Geometric;
        if (!isGeometric && !double.IsInteger(Delay))
            throw new RefusalException(
                $"a constant \"delay\" is a whole number of rounds, not {Delay}. "
                + "Round it, or add \"distribution\": \"geometric\".");
        if (Delay == 0)
            return inner;
        return inner with
        {
            MeanDelay = inner.MeanDelay + Delay,
            Create = random => new Delayed(inner, random, Delay, isGeometric),
        };
    }
}

internal sealed class Delayed(World world, RandomStream instance, double mean, bool isGeometric)
    : EnvironmentWrapper(world, instance)
{
    // A reward is still on its way after n rounds with chance (mean / (1 + mean))ⁿ.
    private readonly double roundsPerLog = -1 / Math.Log(1 + 1 / mean);

    public override long Delay(int arm, RandomStream random) =>
        base.Delay(arm, random) + (long)(isGeometric ? roundsPerLog * Math.Log(1 - random.NextDouble()) : mean);
}
