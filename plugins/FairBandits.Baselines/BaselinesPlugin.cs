using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Baselines;

public sealed class BaselinesPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<UniformOptions>()
        .AddComponent<Ucb1Options>()
        .AddComponent<SlidingUcbOptions>()
        .AddComponent<KlUcbOptions>()
        .AddComponent<ThompsonOptions>()
        .AddComponent<EpsilonGreedyOptions>()
        .AddComponent<LinUcbOptions>()
        .AddComponent<LinThompsonOptions>()
        .AddComponent<ConjunctionBanditOptions>();
}
