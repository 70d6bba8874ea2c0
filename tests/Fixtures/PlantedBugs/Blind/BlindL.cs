using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that the rewards that have arrived are a fair sample of those drawn. It serves delays and it serves reaction,
// and so takes itself to serve both at once, where a reward's value can decide when it arrives.
[Component("blind-l", "Chains Hoeffding intervals of the rewards that have arrived.")]
public sealed record BlindLOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions | WorldFeatures.DelayedReaction;

    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<ConstantClass>("fixed means");

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new MeanIntervals(problem, new Hoeffding(problem, Delta));
}
