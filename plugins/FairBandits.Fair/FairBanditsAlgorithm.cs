namespace FairBandits.Fair;

[Component("fair-bandits", "The paper's FairBandits: plays uniformly among the arms chained to the best confidence interval.")]
public sealed record FairBanditsOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class is not ConstantClass)
            assessment.WarnOfClass(problem, "it ignores contexts and is fair only for fixed means");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        problem.IsPlain ? new FairBanditsAlgorithm(problem, Delta) : new CohortFairBandits(problem, Delta);
}

/// <summary>
/// FairBandits (Joseph, Kearns, Morgenstern and Roth, 2016, section 3), decision for decision. Only the pulled arm's
/// interval moves, and while it still covers its <see cref="Anchor"/> no link can have broken, so the chain is
/// recomputed rarely and a quiet round takes no logarithm, root or division.
/// </summary>
internal sealed partial class FairBanditsAlgorithm : IAlgorithm, IIntervalSource
{
    private readonly RewardModel rewards;
    private readonly double delta;
    private readonly double varianceFactor;
    private readonly double largestPlainReward;
    private readonly ArmState[] arms;
    private readonly ArmSet active;
    private readonly AnchoredChain chain;
    // What each arm's rewards are measured from. Null unless some are so large that summing them would drown the noise.
    private double[]? origins;
    private int unpulledArms;
    private long round;
    // Never more than n times the squared half-width, which only grows with the round. 0 until the first chaining.
    private double widthBudget;

    public FairBanditsAlgorithm(Problem problem, double delta)
    {
        rewards = problem.Rewards;
        this.delta = delta;
        // 2σ². The paper's ½ serves all rewards in [0,1].
        varianceFactor = rewards.IsBounded ? 0.5 : 2 * rewards.Scale * rewards.Scale;
        // Up to this size, a sum of all the run's rewards still resolves a thousandth of σ.
        largestPlainReward = rewards.IsBounded ? 1 : Math.ScaleB(rewards.Scale, 52 - 10) / problem.Horizon;
        arms = new ArmState[problem.Arms];
        active = new ArmSet(problem.Arms);
        chain = new AnchoredChain(problem.Arms);
        unpulledArms = problem.Arms;
    }

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform(active);

    public void Learn(Contexts contexts, int arm, double reward)
    {
        if (origins is not null)
            reward -= origins[arm];
        ref var state = ref arms[arm];
        double pulls = ++state.Pulls, sum = state.Sum += reward;
        state.LastRound = ++round;
        if (active.Count == 1)
            return;

        double reach = Math.Abs(sum - state.Anchor.Centre * pulls) + state.Anchor.Radius * pulls;
        if (!(reach * reach < widthBudget * pulls))
            Review(arm);
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context)
    {
        SettleLastRounds();
        ref var state = ref arms[arm];
        if (state.Pulls == 0)
            return (rewards.Lowest, rewards.Highest);
        double mean = state.Sum / state.Pulls, halfWidth = Math.Sqrt(Confidence(state.LastRound) / state.Pulls);
        // Rounding keeps order, so with the origin added last an interval that held the true mean still does.
        return (Origin(arm) + (mean - halfWidth), Origin(arm) + (mean + halfWidth));
    }

    // 2σ² ln((π(t+1))²/3δ), with δ kept out of the quotient so that a tiny one cannot overflow it.
    private double Confidence(long afterRound) => varianceFactor * (2 * Math.Log(Math.PI * (afterRound + 1)) - Math.Log(3 * delta));

    private double Origin(int arm) => origins?[arm] ?? 0;

    private void Review(int arm)
    {
        ref var pulled = ref arms[arm];
        if (pulled.Pulls == 1)
        {
            unpulledArms--;
            if (Math.Abs(pulled.Sum) > largestPlainReward)
            {
                (origins ??= new double[arms.Length])[arm] = pulled.Sum;
                pulled.Sum = 0;
            }
        }

        // An arm never pulled may have any mean, so its interval links all the others.
        if (unpulledArms == 0)
            Rechain();
    }

    private void Rechain()
    {
        chain.Rebuild(active, this);
        foreach (int arm in active.Members)
            arms[arm].Anchor = chain.AnchorOf(arm, Origin(arm));
        widthBudget = Confidence(round + 1) * (1 - Anchor.Margin);
    }

    private struct ArmState
    {
        public double Pulls;
        public double Sum;
        public long LastRound;
        public Anchor Anchor;
    }
}
