namespace FairBandits.Sdk;

/// <summary>Functions 1/(1 + exp(−θ·x)).</summary>
/// <param name="Dimension">The length of θ and x.</param>
/// <param name="WeightNorm">The bound S on ‖θ‖. Contexts have ‖x‖ ≤ 1.</param>
public sealed record LogisticClass(int Dimension, double WeightNorm) : FunctionClass(Dimension)
{
    /// <inheritdoc/>
    public override string Description => "logistic functions";

    /// <summary>How many distinct contexts one arm can show, if that is known.</summary>
    public double DistinctContexts { get; init; } = double.PositiveInfinity;

    /// <inheritdoc/>
    public override double ContextCount => DistinctContexts;

    /// <inheritdoc/>
    public override string? WhyNot(ReadOnlySpan<double> context, double mean)
    {
        double length = Math.Sqrt(VectorMath.Dot(context, context));
        if (length > 1 + 1e-9)
            return "a context is longer than 1, which LogisticClass rules out. Scale the contexts down.";
        return Math.Min(mean, 1 - mean) < 1 / (1 + Math.Exp(WeightNorm * length)) - 1e-9
            ? "a mean is nearer to 0 or 1 than the WeightNorm of its LogisticClass allows."
            : null;
    }
}
