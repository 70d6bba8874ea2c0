namespace FairBandits.Fair.Linear;

/// <summary>What is known of one arm's mean at one context.</summary>
/// <param name="Estimate">Differs from the mean by a martingale and a remainder.</param>
/// <param name="Variance">v: the martingale's variance is at most σ²v.</param>
/// <param name="Remainder">A bound on the remainder.</param>
internal readonly record struct Forecast(double Estimate, double Variance, double Remainder);

/// <summary>One arm's forecasts throughout an epoch. A <see cref="Debiaser"/> sets it.</summary>
internal sealed class Forecaster(int dimension)
{
    public double[] Weights { get; } = new double[dimension];

    /// <summary>v is the squared length of xᵀ times this, and so cannot round to below 0.</summary>
    public Square NoiseRoot { get; } = new(dimension);

    /// <summary>The remainder's bound is the length of xᵀ times this.</summary>
    public Square RemainderRoot { get; } = new(dimension);

    public Forecast At(ReadOnlySpan<double> context)
    {
        var (variance, squaredRemainder) = Square.SquaredImages(context, NoiseRoot, RemainderRoot);
        return new Forecast(VectorMath.Dot(context, Weights), variance, Math.Sqrt(squaredRemainder));
    }
}
