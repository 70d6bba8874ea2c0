using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Logistic;

public sealed class LogisticPlugin : IPlugin
{
    public void Register(IServiceCollection services)
    {
    }
}
