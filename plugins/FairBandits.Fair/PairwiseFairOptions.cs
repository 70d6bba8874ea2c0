namespace FairBandits.Fair;

public enum PairTest
{
    Centred,
    Means,
    MeansAllPairs,
}

/// <summary>The rule and its proof are in docs/proofs/pairwise-fair.md.</summary>
[Component("pairwise-fair", "FairBandits' guarantee for far less regret: plays uniformly on the smallest top set whose arms beat all others in pairwise tests.")]
public sealed record PairwiseFairOptions : FairAlgorithmOptions
{
    [Parameter("How one arm is shown to beat another. If not given: centred for noisy rewards in [0,1], else means.")]
    public PairTest? Test { get; init; }

    [Parameter("The mixing constant ρ, in pulls: more favours small gaps, less large ones, and any value is fair. If not given, it follows from arms, rounds and delta.", Min = 1e-3, Max = 1e12)]
    public double? Rho { get; init; }

    [Parameter("The gap below which a worse arm may be favoured. "
        + "Above 0, the claim is the notion \"merit\" at this tolerance.",
        Min = 0, Max = 1e9)]
    public double Tolerance { get; init; }

    public override WorldFeatures Serves => Assumptions.Worlds;

    public override IReadOnlyList<Assumption> Assumes => [Assumptions.FixedMeans];

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (Test == PairTest.Centred && !problem.Rewards.IsBounded)
            throw new RefusalException("the centred test needs rewards in [0,1]. Remove \"test\", or set it to \"means\".");
        if (Test == PairTest.Centred && !Assumptions.MayDropArms(problem))
            throw new RefusalException(
                "the centred test needs one prompt reward a round, from arms that are pulled equally often. "
                + "Remove \"test\".");
        if (Tolerance > 0)
            assessment.Claim(Delta, "merit", ("tolerance", Tolerance));
        assessment.Derive("alpha", Math.Exp(-Evidence(problem)));
        assessment.Derive("rho", MixingConstant(problem));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random)
    {
        double evidence = Evidence(problem), rho = MixingConstant(problem);
        if (!Assumptions.MayDropArms(problem))
            return new PairwiseTiers(problem, evidence, rho, Tolerance);
        return TestFor(problem) == PairTest.Centred
            ? new CentredPairwise(problem.Arms, evidence, rho, Tolerance)
            : new MeansPairwise(problem.Arms, evidence, rho, problem.Rewards.Scale, Tolerance);
    }

    private PairTest TestFor(Problem problem)
    {
        if (!Assumptions.MayDropArms(problem))
            return PairTest.MeansAllPairs;
        return Test ?? (problem.Rewards is { IsBounded: true, IsNoiseless: false } ? PairTest.Centred : PairTest.Means);
    }

    /// <summary>ln(1/α), where α is one test's share of δ.</summary>
    private double Evidence(Problem problem)
    {
        double arms = Math.Max(2, problem.Arms);
        double shares = TestFor(problem) switch
        {
            // Small gaps between neighbours add up, so with a tolerance every pair is watched.
            PairTest.Centred when Tolerance == 0 => Math.Floor((4 * arms - 2) / 3) + Delta / 2,
            PairTest.Means when Tolerance == 0 => arms - 1,
            _ => arms * (arms - 1) / 2,
        };
        return Math.Log(shares) - Math.Log(Delta);
    }

    // With L = ln(1/α), a test is sharpest near 2Lρ pulls. That is put midway, on a log scale, between the L pulls
    // that settle the widest gap and the T/k that uniform play gives each arm.
    private double MixingConstant(Problem problem) =>
        Rho ?? Math.Max(1, Math.Sqrt(problem.Horizon / (4 * Math.Max(1, Evidence(problem)) * problem.Arms)));
}
