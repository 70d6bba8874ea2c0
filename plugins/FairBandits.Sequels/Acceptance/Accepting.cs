namespace FairBandits.Sequels;

[Component("accepting", "Lets any subset of another environment's arms be accepted, each at a cost.",
    Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.6, 0.4, 0.4, 0.2] }, "cost": 0.5 }""")]
public sealed record AcceptingOptions : EnvironmentWrapperOptions
{
    [Parameter("What it costs to accept an arm, c.", Min = -1e9, Max = 1e9)]
    public required double Cost { get; init; }

    protected override World Wrap(World inner, Assessment assessment)
    {
        if (inner.AcceptanceCost is not null)
            throw new RefusalException("its environment already lets any subset be accepted. Use one \"accepting\".");
        if (Cost <= inner.Rewards.Lowest || Cost >= inner.Rewards.Highest)
        {
            assessment.Warn($"rewards lie between 0 and 1, so at a cost of {Cost} it is best to accept "
                + $"{(Cost > 0 ? "nobody" : "everybody")}, and there is nothing to learn.");
        }

        return inner with { AcceptanceCost = Cost };
    }
}
