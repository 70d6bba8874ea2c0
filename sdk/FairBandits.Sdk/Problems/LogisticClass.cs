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
}
