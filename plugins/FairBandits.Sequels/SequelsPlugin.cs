using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Sequels;

public sealed class SequelsPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<AcceptingOptions>()
        .AddComponent<AcceptChainedOptions>()
        .AddComponent<FullInformationOptions>()
        .AddComponent<RelativeRankOptions>()
        .AddComponent<FairGreedyOptions>()
        .AddComponent<OfulOptions>()
        .AddComponent<SubgroupsOptions>()
        .AddComponent<ChainedOptions>()
        .AddComponent<WrongedOptions>()
        .AddComponent<MinRateOptions>()
        .AddComponent<FairFtrlOptions>()
        .AddComponent<NashRegretOptions>()
        .AddComponent<BesidePublishedOptions>();
}
