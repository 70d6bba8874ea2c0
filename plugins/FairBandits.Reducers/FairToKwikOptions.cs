namespace FairBandits.Reducers;

[Component("fair-to-kwik", "The paper's FairToKWIK: a KWIK learner from a fair algorithm.", Example = """{ "algorithm": { "type": "interval-chaining" }, "epsilon": 0.8 }""")]
public sealed record FairToKwikOptions : LearnerOptions
{
    [Parameter("The fair algorithm, which must state its distribution. The reducer sets its \"delta\".")]
    public required AlgorithmOptions Algorithm { get; init; }

    public override bool IsExact(Problem problem) => Duel.IsBoolean(problem);

    /// <summary>
    /// The paper's bound needs the algorithm's regret bound with its constants, which algorithms do not state. One can be
    /// proven for KWIKToFair: if accurate predictions cannot tie at two settings, every abstention feeds one of its two
    /// learners with probability at least ¼, and they take m labels each.
    /// </summary>
    public override double Bound(Problem problem)
    {
        // Searching for ε* through each level of nested reducers would take exponential time.
        if (Algorithm is not KwikToFairOptions { Doubling: false, Learner: not FairToKwikOptions } || (Epsilon < Duel.LeastEpsilon && !IsExact(problem)))
            return double.PositiveInfinity;
        var duel = Stage(problem);
        var epoch = ((KwikToFairOptions)duel.Algorithm).Epochs(duel.Problem).Single();
        // Ties span 4ε of the dial's predictions, and each of two predictions may be ε off.
        if (6 * epoch.Radius >= duel.Step)
            return double.PositiveInfinity;

        // Hoeffding at δ/2: n abstentions feed more than n/4 − √(n·slack) labels.
        double slack = Math.Log(2 / Delta) / 2;
        return Math.Ceiling(4 * Math.Pow(Math.Sqrt(slack) + Math.Sqrt(slack + 2 * epoch.Bound), 2));
    }

    // An algorithm states no size, so assume a d × d model for each of the two arms.
    public override double StateBytes(Problem problem) => 2 * RidgeRegression.StateBytes(problem.Dimension);

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!problem.Rewards.IsBounded)
            throw new RefusalException("its dial runs from 0 to 1, and these means are unbounded. Use rewards in [0,1].");
        var duel = Stage(problem);
        double? claimed = Hear(duel, assessment);
        assessment.Derive("epsilon_star", duel.Step);
        assessment.Derive("delta_star", duel.Delta);

        bool hasSaidWhy = assessment is { AmendsClaim: true, Warnings: [_, ..] };
        if (claimed is null && !hasSaidWhy)
            assessment.WithdrawClaim(
                "its algorithm claims no fairness here in the paper's sense, so predictions may be off by any amount. "
                + "Use a fair one, such as \"kwik-to-fair\" or \"interval-chaining\".");
        else if (claimed > duel.Delta)
            assessment.WithdrawClaim(
                $"its algorithm is fair at a fixed δ = {claimed:G3}, and accuracy needs δ* = {duel.Delta:G3}. "
                + "Derive its options from FairAlgorithmOptions, so that δ can be set.");
        if (Algorithm is KwikToFairOptions && RoundTripWarning.For(this, problem) is { } warning)
            assessment.Warn(warning);
    }

    public override ILearner Create(Problem problem, RandomStream random) => new FairToKwik(Stage(problem), random);

    internal Duel Stage(Problem problem) => Duel.Stage(Algorithm, problem, Epsilon, Delta);

    /// <returns>The δ that the algorithm claims in the duel.</returns>
    private static double? Hear(Duel duel, Assessment assessment)
    {
        if (duel.Algorithm is not KwikToFairOptions reducer)
            return assessment.Include("algorithm", duel.Algorithm, duel.Problem);
        assessment.Include("algorithm", inner => reducer.AssessTuning(duel.Problem, inner));
        return assessment.AmendsClaim ? null : reducer.Delta;
    }
}
