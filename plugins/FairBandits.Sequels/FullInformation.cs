namespace FairBandits.Sequels;

[Component("full-information", "Tells the algorithm the rewards of all of another environment's arms, pulled or not.",
    Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.5, 0.1] } }""")]
public sealed record FullInformationOptions : EnvironmentWrapperOptions
{
    protected override World Wrap(World inner, Assessment assessment) => inner with { RevealsAllRewards = true };
}
