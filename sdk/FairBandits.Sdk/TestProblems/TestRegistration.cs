using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Sdk;

/// <summary>Lets experiment files use what <c>check</c> prints.</summary>
public static class TestRegistration
{
    /// <summary>Registers the test problems of the SDK's classes, and the play that is tried on them.</summary>
    public static IServiceCollection AddTestProblems(this IServiceCollection services) => services
        .AddComponent<MeansTest>()
        .AddComponent<TableTest>()
        .AddComponent<LinearTest>()
        .AddComponent<LogisticTest>()
        .AddComponent<ConjunctionTest>()
        .AddComponent<ErraticOptions>()
        .AddComponent<WithholdingOptions>();
}
