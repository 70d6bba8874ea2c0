using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Notions;

public sealed class NotionsPlugin : IPlugin
{
    internal const WorldFeatures WorldsWithPlaces = WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public void Register(IServiceCollection services) => services
        .AddComponent<MeritOptions>()
        .AddComponent<ExposureOptions>()
        .AddComponent<CalibrationOptions>()
        .AddComponent<QuotaOptions>()
        .AddComponent<ExposureUcbOptions>()
        .AddComponent<CalibratedThompsonOptions>()
        .AddComponent<WithQuotaOptions>();
}
