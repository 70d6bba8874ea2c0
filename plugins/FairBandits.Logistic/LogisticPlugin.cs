using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Logistic;

public sealed class LogisticPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<LogisticOptions>()
        .AddComponent<LogisticChainingOptions>()
        .AddComponent<LogisticUcbOptions>();
}
