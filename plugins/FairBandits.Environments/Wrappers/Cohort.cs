namespace FairBandits.Environments;

[Component("cohort", "Fills several places in each round of another environment, with different arms.",
    Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.7, 0.5, 0.1] }, "pulls": 2 }""")]
public sealed record CohortOptions : WrapperOptions
{
    [Parameter("The places in a round, m.", Min = 1, Max = Limits.Arms)]
    public required int Pulls { get; init; }

    protected override World Wrap(World inner, Assessment assessment)
    {
        if (inner.Places > 1)
            throw new RefusalException($"its environment already fills {inner.Places:N0} places. Use one \"cohort\".");
        if (Pulls > inner.Arms)
            throw new RefusalException(
                $"\"pulls\" asks for {Pulls:N0} places, more than the number of arms, "
                + $"which is {inner.Arms:N0}. Lower it.");
        return inner with { Places = Pulls };
    }
}
