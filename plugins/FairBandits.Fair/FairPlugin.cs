using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Fair;

public sealed class FairPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<FairBanditsOptions>()
        .AddComponent<PairwiseFairOptions>()
        .AddComponent<IntervalChainingOptions>()
        .AddComponent<PairwiseLinearOptions>();
}
