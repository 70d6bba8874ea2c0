using FairBandits.Sdk;

namespace PlantedBugs.Blind;

/// <summary>Predicts by ridge regression where the self-normalised interval is within a tolerance.</summary>
internal class RidgeLearner(Problem problem, double tolerance, double delta) : ILearner
{
    private readonly double weightNorm = problem.RequireLinear().WeightNorm;

    protected RidgeRegression Model { get; } = new(problem.Dimension);

    /// <summary>The least xᵀV⁻¹x at which it can abstain while it has no more than this many labels.</summary>
    public static double LeastLeverage(Problem problem, double tolerance, double delta, double labels)
    {
        double noise = problem.Rewards.Scale * Math.Sqrt(MostLogDeterminant(problem, labels) - 2 * Math.Log(delta));
        return Math.Pow(tolerance / (noise + problem.RequireLinear().WeightNorm), 2);
    }

    public static double MostLogDeterminant(Problem problem, double labels) =>
        problem.Dimension * Math.Log(1 + labels / problem.Dimension);

    /// <summary>The largest count m with m ≤ allowed(m), for a rising function.</summary>
    public static double LargestCount(Func<double, double> allowed)
    {
        double count = 1e300;
        while (Math.Ceiling(allowed(count)) < count)
            count = Math.Ceiling(allowed(count));
        return count;
    }

    public double? Predict(ReadOnlySpan<double> context)
    {
        var (estimate, width) = Model.Predict(context);
        double radius = Model.ConfidenceRadius(problem.Rewards.Scale, weightNorm, delta);
        return radius * width <= tolerance ? problem.Rewards.Clip(Refine(context, estimate, radius)) : null;
    }

    public void Learn(ReadOnlySpan<double> context, double label) => Model.Update(context, label);

    protected virtual double Refine(ReadOnlySpan<double> context, double estimate, double radius) => estimate;
}
