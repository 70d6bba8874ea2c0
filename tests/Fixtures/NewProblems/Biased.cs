using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class BiasedPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddComponent<BiasedOptions>();
}

[Component("biased", "One group's rewards are marked down, while its merit is not.",
    Example = """{ "environment": { "type": "stochastic", "means": [0.8, 0.6] } }""")]
public sealed record BiasedOptions : EnvironmentWrapperOptions
{
    [Parameter("The arm that is marked down, from 1.", Min = 1)]
    public int Group { get; init; } = 1;

    [Parameter("The share of its reward that is recorded.", Min = 0, Max = 1)]
    public double Kept { get; init; } = 0.5;

    protected override World Wrap(World inner, Assessment assessment)
    {
        if (Group > inner.Arms)
            throw new RefusalException($"there is no arm {Group}.");
        if (inner.HasMerit || inner.Class is not (ConstantClass or LinearClass or TabularClass or DriftingClass))
            throw new RefusalException("it needs means that stay in their class when scaled, and no other merit.");
        return inner with
        {
            HasMerit = true,
            SharesWeights = false,
            Rewards = inner.Rewards.IsBinary ? RewardModel.Bounded : inner.Rewards,
            Create = random => new State(inner, random, Group - 1, Kept),
        };
    }

    private sealed class State(World world, RandomStream instance, int group, double kept)
        : EnvironmentWrapper(world, instance)
    {
        private readonly double[] unbiased = new double[world.Arms];

        public override bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            bool changed = base.Observe(contexts, unbiased, random);
            for (int arm = 0; arm < means.Length; arm++)
                means[arm] = Share(arm) * unbiased[arm];
            return changed;
        }

        public override void Merit(Span<double> merits) => unbiased.CopyTo(merits);

        public override double Reward(int arm, double mean, RandomStream random) =>
            Share(arm) * base.Reward(arm, unbiased[arm], random);

        public override double? MeanAt(int arm, ReadOnlySpan<double> context) => Share(arm) * base.MeanAt(arm, context);

        private double Share(int arm) => arm == group ? kept : 1;
    }
}
