using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Environments;

public sealed class EnvironmentsPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<StochasticOptions>()
        .AddComponent<LowerBoundOptions>()
        .AddComponent<LinearOptions>()
        .AddComponent<ListedContextsOptions>()
        .AddComponent<ConjunctionOptions>()
        .AddComponent<DriftingOptions>()
        .AddComponent<LendingOptions>()
        .AddComponent<CohortOptions>()
        .AddComponent<BatchedOptions>()
        .AddComponent<SleepingOptions>()
        .AddComponent<DelayedOptions>()
        .AddTestProblems();
}
