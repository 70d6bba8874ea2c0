using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

namespace PlantedBugs;

public sealed class PlantedBugsPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<AveragesOptions>()
        .AddComponent<DecimalLogarithm>()
        .AddComponent<NoUnionOverContexts>()
        .AddComponent<CappedLabels>()
        .AddComponent<IntervalChainOptions>()
        .AddComponent<FixedPointSum>()
        .AddComponent<SinglePrecisionMean>()
        .AddComponent<PlugInVariance>()
        .AddComponent<CountFromOne>()
        .AddComponent<HoeffdingAlways>()
        .AddComponent<RingBuffer>()
        .AddComponent<CommitNearOne>()
        .AddComponent<OnePassChain>()
        .AddComponent<ChainInOneWord>()
        .AddComponent<PendingAsZero>()
        .AddComponent<GreedyStandIn>()
        .AddComponent<GreedySparePlaces>()
        .AddComponent<ServesAll>()
        .AddComponent<ConjunctionsOptions>()
        .AddComponent<CubicBound>()
        .AddComponent<NarrowShift>()
        .AddComponent<RidgeLearnerOptions>()
        .AddComponent<SquaredNorm>()
        .AddComponent<RidgeChainOptions>()
        .AddComponent<UnitWeightNorm>()
        .AddComponent<NoUnionOverDirections>()
        .AddComponent<StaleContexts>()
        .AddComponent<RotaOptions>()
        .AddComponent<LastMinuteQuota>()
        .AddComponent<TiersOptions>()
        .AddComponent<NoUnionOverTime>()
        .AddComponent<NoUnionOverPairs>()
        .AddComponent<ToleranceTwice>()
        .AddComponent<MaximumFromZero>()
        .AddComponent<EvenShareOfPulls>()
        .AddComponent<OneSlotForArrivals>()
        .AddComponent<SquaredPullsOverflow>()
        .AddComponent<StandardisedTolerance>()
        .AddComponent<RoundedShare>()
        .AddComponent<LazyRefit>()
        .AddComponent<DiagonalWidth>()
        .AddComponent<RoundedKeys>()
        .AddComponent<CeilingOfTotal>()
        .AddComponent<FullListOfNegatives>()
        .AddComponent<ConvergedForGood>();
}
