namespace FairBandits.Fair;

[Component("fair-bandits", "The paper's FairBandits: plays uniformly among the arms chained to the best confidence interval.")]
public sealed record FairBanditsOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => Assumptions.Worlds;

    public override IReadOnlyList<Assumption> Assumes => [Assumptions.FixedMeans];

    public override IAlgorithm Create(Problem problem, RandomStream random) => new FairBanditsAlgorithm(problem, Delta);
}

/// <summary>
/// FairBandits (Joseph, Kearns, Morgenstern and Roth, 2016, section 3), decision for decision: play uniformly on the
/// active arms, move the pulled arm's interval, and drop the arms that are no longer chained to the highest.
/// Where a dropped arm might be needed again, or a reward is late, all arms stay; see docs/reference/worlds.md.
/// </summary>
internal sealed class FairBanditsAlgorithm : RoundCountingAlgorithm, IIntervalSource, ILeapingAlgorithm
{
    private readonly HoeffdingIntervals intervals;
    private readonly ArmSet? active;
    private readonly AnchoredChain? chain;
    private readonly StandingIntervals? standing;

    public FairBanditsAlgorithm(Problem problem, double delta)
        : base(problem)
    {
        intervals = new HoeffdingIntervals(problem, delta);
        if (Assumptions.MayDropArms(problem))
            chain = new AnchoredChain(active = new ArmSet(problem.Arms), intervals);
        else
            standing = new StandingIntervals(intervals);
    }

    public override void Decide(Contexts contexts, Distribution distribution)
    {
        if (active is not null)
            distribution.SetUniform(active);
        else
            distribution.SetChain(standing!.Lower, standing.Upper);
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
        standing is null ? intervals[arm] : (standing.Lower[arm], standing.Upper[arm]);

    public bool CanLeap(Leap leap) => chain is not null && chain.OutlastsAnyOrderOf(leap);

    public void Learn(Leap leap)
    {
        intervals.Add(leap, Round);
        chain!.Loosen();
        Round += leap.Rounds;
    }

    protected override void Record(Contexts contexts, int arm, double reward)
    {
        ref readonly var sample = ref intervals.Add(arm, reward, Round);
        if (chain is not null)
            chain.DropUnchained(arm, sample);
        else
            standing!.Follow(arm, sample);
    }
}
