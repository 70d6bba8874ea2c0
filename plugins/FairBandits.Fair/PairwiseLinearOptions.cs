using FairBandits.Fair.Linear;

namespace FairBandits.Fair;

/// <summary>The rule and its proof are in docs/proofs/pairwise-linear.md.</summary>
[Component("pairwise-linear",
    "Fair for linear functions, with far less regret than interval-chaining: tests each round's applicants in pairs.")]
public sealed record PairwiseLinearOptions : FairAlgorithmOptions
{
    [Parameter("The gap below which a worse arm may be favoured. "
        + "Above 0, the claim is the notion \"merit\" at this tolerance.",
        Min = 0, Max = 1e9)]
    public double Tolerance { get; init; }

    public override WorldFeatures Serves => Assumptions.Worlds & ~WorldFeatures.Reaction;

    public override IReadOnlyList<Assumption> Assumes => [Assumptions.LinearMeans];

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Dimension == 0)
            throw new RefusalException(
                "it needs contexts, and this environment has none. Use \"pairwise-fair\" for fixed means.");
        int epochs = Epochs.Ends(problem).Length;
        Limits.RequireRoom(PairwiseLinear.StateBytes(problem, epochs));
        assessment.Derive("epochs", epochs);
        if (problem.Reacts)
            assessment.WithdrawClaim(
                "its proof needs contexts that do not depend on earlier play. \"interval-chaining\" does not.");
        else if (Tolerance > 0)
            assessment.Claim(Delta, "merit", ("tolerance", Tolerance));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new PairwiseLinear(problem, Delta, Tolerance);
}
