using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Learners;

public sealed class LearnersPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<CoinOptions>()
        .AddComponent<TabularOptions>()
        .AddComponent<SpanLearnerOptions>()
        .AddComponent<ConjunctionLearnerOptions>()
        .AddComponent<EllipsoidOptions>()
        .AddComponent<StrehlLittmanOptions>()
        .AddComponent<EnumerationOptions>()
        .AddComponent<PartitionOptions>()
        .AddComponent<UnionOptions>()
        .AddComponent<NoisyUnionOptions>();
}
