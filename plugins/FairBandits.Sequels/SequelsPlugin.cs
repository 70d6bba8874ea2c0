using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Sequels;

public sealed class SequelsPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<AcceptingOptions>()
        .AddComponent<FullInformationOptions>();
}
