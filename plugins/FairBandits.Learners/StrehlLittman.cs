namespace FairBandits.Learners;

[Component("strehl-littman", "The linear learner of the paper's corollary: constrained least squares, predicting where its data are dense.")]
public sealed record StrehlLittmanOptions : LearnerOptions
{
    private const int SlowDimension = 100;

    [Parameter("The largest ‖q̄‖ at which it predicts; if not given, ε/(4b + 4S), which is proven to suffice.", Above = 0)]
    public double? Alpha1 { get; init; }

    [Parameter("The largest ‖ū‖ at which it predicts; if not given, ε/4S, which is proven to suffice.", Above = 0)]
    public double? Alpha2 { get; init; }

    // An abstention has ‖x‖² ≥ (‖q̄‖² + ‖ū‖²)/2 in the norm of V⁻¹.
    public override double Bound(Problem problem) => EllipticalPotential.MostAbstentions(problem.Dimension, logDeterminant =>
    {
        var (first, second) = Thresholds(problem, logDeterminant);
        return Math.Pow(Math.Min(first, second), 2) / 2;
    });

    public override double StateBytes(Problem problem) => 2.0 * sizeof(double) * problem.Dimension * (problem.Dimension + 4);

    public override void Assess(Problem problem, Assessment assessment)
    {
        double norm = problem.RequireLinear().WeightNorm;
        this.RequireInexact();
        double logDeterminant = EllipticalPotential.MostLogDeterminant(problem.Dimension, Math.Min(Bound(problem), problem.Horizon));
        var (first, second) = Thresholds(problem, logDeterminant);
        assessment.Derive("alpha1", first);
        assessment.Derive("alpha2", second);

        double error = FitRadius(problem, logDeterminant) * first + 2 * norm * second;
        if (error > Epsilon + RoundingAllowance)
            assessment.WithdrawClaim(
                $"with this \"alpha1\" and \"alpha2\" its error is proven to be within {error:G3}, "
                + $"not within ε = {Epsilon:G3}. Lower or remove them to keep the guarantee.");
        if (problem.Dimension > SlowDimension)
            assessment.Warn($"each label costs it d³ steps, which is slow at d = {problem.Dimension}. The learner \"ellipsoid\" takes d².");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new StrehlLittman(problem, this);

    /// <summary>The error is at most (2b + 2S)‖q̄‖ + 2S‖ū‖; by default each term gets half of ε.</summary>
    internal (double First, double Second) Thresholds(Problem problem, double logDeterminant) =>
        (Alpha1 ?? Epsilon / (2 * FitRadius(problem, logDeterminant)), Alpha2 ?? Epsilon / (4 * problem.RequireLinear().WeightNorm));

    private double FitRadius(Problem problem, double logDeterminant) =>
        2 * EllipticalPotential.NoiseRadius(problem, Delta, logDeterminant) + 2 * problem.RequireLinear().WeightNorm;
}

/// <summary>
/// After Strehl and Littman (2008). Over the eigenpairs (λ, u) of XᵀX, ‖q̄‖² sums (u·x)²/λ where λ ≥ 1, and ‖ū‖² sums
/// (u·x)² over the rest. It predicts when both are small, by least squares constrained to ‖θ‖ ≤ S.
/// </summary>
internal sealed class StrehlLittman(Problem problem, StrehlLittmanOptions options) : ILearner
{
    private readonly GramSpectrum spectrum = new(problem.Dimension);
    // Xᵀy; then the same, and the fit, along the eigenvectors.
    private readonly double[] moments = new double[problem.Dimension], rotated = new double[problem.Dimension], fit = new double[problem.Dimension];
    private readonly double weightNorm = problem.RequireLinear().WeightNorm;
    private (double First, double Second) thresholds = options.Thresholds(problem, 0);

    public double? Predict(ReadOnlySpan<double> context)
    {
        double known = 0, unknown = 0, estimate = 0;
        for (int index = 0; index < fit.Length; index++)
        {
            double along = VectorMath.Dot(spectrum.Vectors[index], context);
            estimate += along * fit[index];
            if (spectrum.Value(index) >= 1)
                known += along * along / spectrum.Value(index);
            else
                unknown += along * along;
        }

        return Math.Sqrt(known) <= thresholds.First && Math.Sqrt(unknown) <= thresholds.Second ? problem.Rewards.Clip(estimate) : null;
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        spectrum.Add(context);
        for (int index = 0; index < moments.Length; index++)
            moments[index] += label * context[index];

        double logDeterminant = 0;
        for (int index = 0; index < moments.Length; index++)
        {
            rotated[index] = VectorMath.Dot(spectrum.Vectors[index], moments);
            logDeterminant += Math.Log(1 + spectrum.Value(index));
        }

        thresholds = options.Thresholds(problem, logDeterminant);
        FitWithinBall();
    }

    // The constrained fit is a ridge fit whose penalty is just large enough. Newton's method on 1/‖θ‖ rises to that
    // penalty, from one so slight that it only keeps unseen directions at 0.
    private void FitWithinBall()
    {
        for (double penalty = 1e-10; ;)
        {
            double squares = 0, slope = 0;
            for (int index = 0; index < fit.Length; index++)
            {
                double curvature = spectrum.Value(index) + penalty;
                fit[index] = rotated[index] / curvature;
                squares += fit[index] * fit[index];
                slope += fit[index] * fit[index] / curvature;
            }

            double overshoot = Math.Sqrt(squares) / weightNorm - 1;
            if (!(overshoot > 1e-12))
                return;
            penalty += overshoot * squares / slope;
        }
    }
}
