using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Metrics;

public sealed class MetricsPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<ActiveArmsOptions>()
        .AddComponent<ArmExposureOptions>()
        .AddComponent<ArmRewardOptions>()
        .AddComponent<BestArmShareOptions>()
        .AddComponent<IntervalMissesOptions>();
}
