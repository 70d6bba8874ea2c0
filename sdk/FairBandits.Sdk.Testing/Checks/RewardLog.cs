namespace FairBandits.Sdk.Testing;

/// <summary>Sums of a run's residuals, which are rewards less their stated means.</summary>
internal sealed class RewardLog(World world)
{
    private const double Rounding = 1e-9;
    private const string AuditRests = "Regret and the audit rest on the stated means.";

    private readonly ArmSums[] arms = new ArmSums[world.Arms];
    private double lastResidual;
    // Of each residual times the one before: that of the same arm, and that of the last pull.
    private double productsWithinArm;
    private double productsAcrossPulls;

    public void Add(int arm, double mean, double reward)
    {
        ref var sums = ref arms[arm];
        double residual = reward - mean;
        productsWithinArm += residual * sums.Last;
        productsAcrossPulls += residual * lastResidual;
        lastResidual = sums.Last = residual;
        sums.SignedSum += mean * sums.Pulls >= sums.Stated ? residual : -residual;
        sums.Pulls++;
        sums.Stated += mean;
        sums.Sum += residual;
        sums.Squares += residual * residual;
    }

    /// <summary>A right environment fails with chance at most 5e^(−evidence) for each arm.</summary>
    public string? Misstatement(double evidence)
    {
        // With n pulls, a sum of σ-sub-Gaussian residuals passes σ√(2n·evidence) with chance at most 2e^(−evidence).
        // The sum of their squares passes σ²(n + 2√(n·evidence) + 2·evidence) with chance at most e^(−evidence).
        double scale = world.Rewards.Scale;
        foreach (var (index, arm) in arms.Index())
        {
            double tolerance = scale * Math.Sqrt(2 * arm.Pulls * evidence) + Rounding * arm.Pulls;
            double mostSquares = scale * scale * (arm.Pulls + 2 * Math.Sqrt(arm.Pulls * evidence) + 2 * evidence);
            if (Math.Abs(arm.Sum) > tolerance)
                return $"arm {index + 1} states a mean of {arm.Stated / arm.Pulls:G4}, but its {arm.Pulls:N0} rewards "
                    + $"average {(arm.Stated + arm.Sum) / arm.Pulls:G4}. {AuditRests}";
            if (Math.Abs(arm.SignedSum) > tolerance)
                return $"arm {index + 1}'s rewards are right on average, but ignore its stated mean. {AuditRests}";
            if (arm.Squares > mostSquares + Rounding * arm.Pulls && !(world.Rewards.IsBounded && scale > 0))
                return $"arm {index + 1}'s rewards scatter by {Math.Sqrt(arm.Squares / arm.Pulls):G4}, "
                    + $"more than the scale {scale} of its reward model. Confidence intervals rest on that scale.";
        }

        return null;
    }

    /// <summary>By Azuma's inequality: given the past, a product has mean 0 and a range of at most 1.</summary>
    public bool AreDependent(double level) => Math.Max(Math.Abs(productsWithinArm), Math.Abs(productsAcrossPulls))
        > Math.Sqrt(arms.Sum(arm => arm.Pulls) * Math.Log(4 / level) / 2);

    private record struct ArmSums(
        double Pulls, double Stated, double Sum, double SignedSum, double Squares, double Last);
}
