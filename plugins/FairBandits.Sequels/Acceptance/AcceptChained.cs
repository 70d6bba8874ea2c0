namespace FairBandits.Sequels;

[Component("accept-chained", "Fair where any subset may be accepted: accepts the chains that reach above the cost.")]
public sealed record AcceptChainedOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.AbsentArms | WorldFeatures.Delays | WorldFeatures.Reaction
        | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    public override IReadOnlyList<Assumption> Assumes => [Assumption.Class<ConstantClass>("fixed means")];

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.AcceptanceCost is null)
        {
            throw new RefusalException(
                "it needs a world in which any subset may be accepted. "
                + "Wrap the environment in \"accepting\", or use \"fair-bandits\".");
        }
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new AcceptChained(problem.Arms, problem.Rewards.Scale, Delta);
}

/// <summary>Chains Hoeffding intervals that hold for all counts at once. The manual proves its claim.</summary>
internal sealed class AcceptChained(int arms, double noiseScale, double delta) : IAlgorithm, IIntervalSource
{
    private readonly double logOfFirst = Math.Log(Math.PI * Math.PI * arms / 3) - Math.Log(delta);
    private readonly double[] counts = new double[arms], averages = new double[arms];
    private readonly double[] lower = [.. Enumerable.Repeat(double.NegativeInfinity, arms)];
    private readonly double[] upper = [.. Enumerable.Repeat(double.PositiveInfinity, arms)];

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetChain(lower, upper);

    public void Learn(Contexts contexts, int arm, double reward)
    {
        double count = ++counts[arm];
        // A running average keeps equal rewards exactly equal, which intervals of no width need.
        double average = averages[arm] += (reward - averages[arm]) / count;
        double radius = noiseScale * Math.Sqrt(2 * (logOfFirst + 2 * Math.Log(count)) / count);
        lower[arm] = average - radius;
        upper[arm] = average + radius;
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) => (lower[arm], upper[arm]);
}
