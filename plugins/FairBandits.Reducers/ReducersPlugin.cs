using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Reducers;

public sealed class ReducersPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<KwikLadderOptions>()
        .AddComponent<KwikToFairOptions>()
        .AddComponent<FairToKwikOptions>();
}
