using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

namespace PlantedBugs.Blind;

public sealed class BlindPlugin : IPlugin
{
    public void Register(IServiceCollection services)
    {
        services.AddComponent<BlindAOptions>();
        services.AddComponent<BlindBOptions>();
        services.AddComponent<BlindCOptions>();
        services.AddComponent<BlindDOptions>();
        services.AddComponent<BlindEOptions>();
        services.AddComponent<BlindFOptions>();
        services.AddComponent<BlindGOptions>();
        services.AddComponent<BlindHOptions>();
        services.AddComponent<BlindIOptions>();
        services.AddComponent<BlindJOptions>();
        services.AddComponent<BlindKOptions>();
        services.AddComponent<BlindLOptions>();
        services.AddComponent<RarePayoffOptions>();
        services.AddComponent<LateFailuresOptions>();
    }
}
