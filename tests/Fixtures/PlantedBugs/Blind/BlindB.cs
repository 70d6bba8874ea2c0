using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that any two means differ by at least σ/10. Intervals may then be narrowed by half of that gap, since to show
// μᵢ > μⱼ − gap is to show μᵢ > μⱼ. Ties and near ties break it, but only late in a long run.
[Component("blind-b", "Chains Hoeffding intervals, narrowed by an indifference zone.")]
public sealed record BlindBOptions : FairAlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<ConstantClass>("fixed means");

    public override IAlgorithm Create(Problem problem, RandomStream random)
    {
        var bound = new Hoeffding(problem, Delta);
        double gap = problem.Rewards.Scale / 10;
        return new MeanIntervals(problem, tally => (tally.Mean, Math.Max(0, bound.HalfWidth(tally) - gap / 2)));
    }
}
