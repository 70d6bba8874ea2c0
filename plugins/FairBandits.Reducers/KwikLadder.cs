namespace FairBandits.Reducers;

[Component("kwik-ladder",
    "A fair algorithm from any KWIK learner, run at a ladder of accuracies: far less regret than kwik-to-fair.",
    Example = """{ "learner": { "type": "coin" } }""")]
public sealed record KwikLadderOptions : FairAlgorithmOptions
{
    private const int MostRungs = 2000;
    private const double BytesOfSmallLearner = 100;

    [Parameter("The KWIK learner. The reducer sets its \"epsilon\" and \"delta\".")]
    public required LearnerOptions Learner { get; init; }

    [Parameter("Each rung's ε over the next one's. Nearer 1 gives more rungs: tighter intervals, but slower rounds.",
        Min = 1.01, Max = 100)]
    public double Ratio { get; init; } = 1.25;

    public override WorldFeatures Serves =>
        WorldFeatures.FixedFunctions | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        var rungs = Rungs(problem);
        var told = Epoch.AsToldToLearner(problem);
        assessment.Include(rungs.Select(rung => (rung, told)));
        Limits.RequireRoom(problem.Arms * rungs.Sum(rung => BytesOfSmallLearner + rung.StateBytes(told)));

        assessment.Derive("rungs", rungs.Length);
        assessment.Derive("finest_epsilon", rungs[^1].Epsilon);
        assessment.Derive("delta_star", rungs[0].Delta);
        if (Learner.Epsilon != LearnerOptions.DefaultEpsilon)
            assessment.Warn("its learner's \"epsilon\" is replaced by that of each rung. Remove it.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => Leaping.IsAllowed(problem)
        ? new LeapingLadder(Epoch.AsToldToLearner(problem), Rungs(problem), random)
        : new KwikLadder(Epoch.AsToldToLearner(problem), Rungs(problem), random);

    /// <summary>The learner at each accuracy, coarsest first.</summary>
    private LearnerOptions[] Rungs(Problem problem)
    {
        double[] accuracies = Learner.IsExact(problem) ? [0] : [.. Accuracies(problem).Take(MostRungs + 1)];
        if (accuracies.Length > MostRungs)
            throw new RefusalException($"its ladder is past the limit of {MostRungs:N0} rungs. Raise \"ratio\".");
        double share = Delta / problem.Arms / accuracies.Length;
        if (!double.IsNormal(share))
            throw new RefusalException("δ* is too small for a floating-point number. Raise \"delta\", or nest fewer reducers.");
        return Array.ConvertAll(accuracies, epsilon => Learner with { Epsilon = epsilon, Delta = share });
    }

    private IEnumerable<double> Accuracies(Problem problem)
    {
        // Unbounded rewards have the noise as their scale, but linear means may spread wider than that.
        double scale = problem.Rewards.IsBounded ? 1 : 2 * problem.Rewards.Scale;
        double spread = problem is { Rewards.IsBounded: false, Class: LinearClass linear } ? linear.WeightNorm : 0;
        double finest = scale / Math.Sqrt(problem.Horizon);
        double epsilon = Math.Max(scale, spread) / 2;
        do
        {
            yield return epsilon;
            epsilon /= Ratio;
        }
        while (epsilon >= finest);
    }
}

/// <summary>
/// Chains the intervals of a <see cref="Ladder"/> for each arm. The argument is in docs/proofs/reducers.md.
/// </summary>
internal class KwikLadder : IAlgorithm, IIntervalSource, IDisposable
{
    private readonly StateArray<Ladder> ladders;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly int[] members;
    // With one place, all arms present and no contexts, the chain changes only when an interval does.
    private readonly ArmSet? standingChain;
    private bool isChainCurrent;

    public KwikLadder(Problem problem, LearnerOptions[] rungs, RandomStream random)
    {
        ladders = new StateArray<Ladder>(problem.Arms, arm => new Ladder(arm, problem, rungs, random));
        lower = new double[problem.Arms];
        upper = new double[problem.Arms];
        members = new int[problem.Arms];
        bool stands = problem is { Dimension: 0, Places: 1, HasAbsentArms: false, AcceptanceCost: null };
        standingChain = stands ? new ArmSet(problem.Arms) : null;
    }

    public void Decide(Contexts contexts, Distribution distribution)
    {
        if (standingChain is null)
        {
            Measure(contexts);
            distribution.SetChain(lower, upper);
            return;
        }

        if (!isChainCurrent)
        {
            Measure(contexts);
            standingChain.Set(members.AsSpan(0, Chain.Find(lower, upper, members)));
            isChainCurrent = true;
        }

        distribution.SetUniform(standingChain);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        ladders[arm].Learn(contexts[arm], reward);
        if (isChainCurrent)
            isChainCurrent = ladders[arm].Interval(contexts[arm]) == (lower[arm], upper[arm]);
    }

    public bool CanLeap(Leap leap)
    {
        foreach (int arm in leap.Arms)
        {
            if (!ladders[arm].StandsThrough(leap))
                return false;
        }

        return true;
    }

    public void Learn(Leap leap)
    {
        foreach (int arm in leap.Arms)
            ladders[arm].Learn(leap);
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
        ladders[arm].Interval(context);

    public void Dispose() => ladders.Dispose();

    private void Measure(Contexts contexts)
    {
        foreach (int arm in contexts.Present)
            (lower[arm], upper[arm]) = ladders[arm].Interval(contexts[arm]);
    }
}
