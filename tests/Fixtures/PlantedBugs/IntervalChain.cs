using FairBandits.Sdk;

namespace PlantedBugs;

[Component("chain-sound", "Chains confidence intervals for fixed means.")]
public record IntervalChainOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Dimension > 0)
            throw new RefusalException("it ignores contexts.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new IntervalChain(problem, Delta);
}

/// <summary>Each interval is the normal mixture of docs/proofs/pairwise-fair.md at ρ = 1 and the level δ/k.</summary>
internal class IntervalChain(Problem problem, double delta) : IAlgorithm
{
    private const double RoundingAllowance = 1e-9;

    private readonly double evidence = Math.Log(problem.Arms / delta);
    private readonly double[] sums = new double[problem.Arms];

    protected double[] Pulls { get; } = new double[problem.Arms];

    protected double[] Lower { get; } = [.. Enumerable.Repeat(problem.Rewards.Lowest, problem.Arms)];

    protected double[] Upper { get; } = [.. Enumerable.Repeat(problem.Rewards.Highest, problem.Arms)];

    public virtual void Decide(Contexts contexts, Distribution distribution) => distribution.SetChain(Lower, Upper);

    public void Learn(Contexts contexts, int arm, double reward)
    {
        double pulls = ++Pulls[arm];
        double mean = MeanAfter(arm, reward);
        double width = Scale(arm) * Math.Sqrt((pulls + 1) * (2 * evidence + Math.Log(pulls + 1))) / pulls;
        width += RoundingAllowance * (1 + Math.Abs(mean));
        Lower[arm] = mean - width;
        Upper[arm] = mean + width;
    }

    protected virtual double MeanAfter(int arm, double reward) => Add(arm, reward) / Pulls[arm];

    protected virtual double Scale(int arm) => problem.Rewards.Scale;

    /// <summary>Returns the arm's new sum.</summary>
    protected double Add(int arm, double reward) => sums[arm] += reward;
}
