using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class MyComponentPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddComponent<MyComponentOptions>();
}

// An algorithm that can only draw an arm. Its audit is estimated from many draws.
[Component("my-component", "Thompson sampling with a Beta prior.")]
public sealed record MyComponentOptions : SamplerOptions
{
    [Parameter("The successes, and the failures, that each arm starts with.", Above = 0)]
    public double Prior { get; init; } = 1;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!problem.Rewards.IsBounded)
            throw new RefusalException("it needs rewards in [0,1].");
    }

    public override ISampler Create(Problem problem, RandomStream random) => new State(problem.Arms, Prior);

    // One run's state. Keep nothing in static fields: runs go on side by side.
    private sealed class State(int arms, double prior) : ISampler
    {
        private readonly double[] wins = new double[arms];
        private readonly double[] losses = new double[arms];

        // Drawing must change no state, and use only the stream passed to it.
        public int Draw(Contexts contexts, RandomStream random) =>
            Enumerable.Range(0, arms).MaxBy(arm => random.NextBeta(prior + wins[arm], prior + losses[arm]));

        public void Learn(Contexts contexts, int arm, double reward)
        {
            wins[arm] += reward;
            losses[arm] += 1 - reward;
        }
    }
}
