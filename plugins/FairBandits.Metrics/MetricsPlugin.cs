using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Metrics;

public sealed class MetricsPlugin : IPlugin
{
    internal const WorldFeatures EveryWorld =
        WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.FullInformation | WorldFeatures.Acceptance;

    public void Register(IServiceCollection services) => services
        .AddComponent<ActiveArmsOptions>()
        .AddComponent<ArmExposureOptions>()
        .AddComponent<ArmRewardOptions>()
        .AddComponent<BestArmShareOptions>()
        .AddComponent<IntervalMissesOptions>();
}
