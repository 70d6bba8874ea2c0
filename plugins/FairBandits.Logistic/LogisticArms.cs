using FairBandits.Logistic.Fitting;

namespace FairBandits.Logistic;

public enum LogisticRewards
{
    Bernoulli,
    Constant,
}

[Component(
    "logistic",
    "Each arm's mean is 1/(1 + exp(−θ·x)), for its own weights θ and a fresh context x uniform on [0,1]ᵈ/√d.",
    Example = """{ "arms": 3, "dimension": 2 }""")]
public sealed record LogisticOptions : EnvironmentOptions
{
    private const double DefaultNorm = 4, LargestWeight = 1e6;

    [Parameter(
        "The number of arms, k, whose weights each replicate draws. Not needed with \"weights\".",
        Min = 1,
        Max = Limits.Arms)]
    public int? Arms { get; init; }

    [Parameter("The length of a context, d. Not needed with \"weights\".", Min = 1, Max = Limits.Dimensions)]
    public int? Dimension { get; init; }

    [Parameter("Fixed weights, a row for each arm.", Min = -LargestWeight, Max = LargestWeight)]
    public IReadOnlyList<IReadOnlyList<double>>? Weights { get; init; }

    [Parameter(
        "The bound S on ‖θ‖ that algorithms are told, and the length of drawn weights. If not given it is 4, "
        + "or with \"weights\" the length of the longest row, and at least 1.",
        Above = 0,
        Max = LargestWeight)]
    public double? Norm { get; init; }

    [Parameter("How rewards scatter about the mean.")]
    public LogisticRewards Distribution { get; init; } = LogisticRewards.Bernoulli;

    public override World Prepare(Assessment assessment) =>
        Weights is null ? WithDrawnWeights() : WithGivenWeights(Weights);

    private World WithDrawnWeights()
    {
        if (Arms is not { } arms || Dimension is not { } dimension)
            throw new RefusalException("it needs both \"arms\" and \"dimension\", or else \"weights\".");
        Limits.RequireRoom(2.0 * sizeof(double) * arms * dimension);
        var functions = new LogisticClass(dimension, Norm ?? DefaultNorm);
        return Build(arms, functions, random => DrawWeights(arms, functions, random));
    }

    private World WithGivenWeights(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        if (rows.Count == 0 || rows[0].Count == 0)
            throw new RefusalException(
                "\"weights\" needs a row of at least one number for each arm, as in [[2, -1], [-1, 2]].");
        int dimension = rows[0].Count;
        if ((Arms ?? rows.Count) != rows.Count || (Dimension ?? dimension) != dimension)
            throw new RefusalException(
                $"\"weights\" is {rows.Count} by {dimension}, which contradicts \"arms\" or \"dimension\". "
                + "Remove those two.");
        for (int arm = 0; arm < rows.Count; arm++)
        {
            if (rows[arm].Count != dimension)
                throw new RefusalException(
                    $"row {arm + 1} of \"weights\" has length {rows[arm].Count}, but row 1 has {dimension}. "
                    + "Make them equally long.");
        }

        double longest = rows.Max(row => Math.Sqrt(row.Sum(weight => weight * weight)));
        if (Norm < longest)
            throw new RefusalException(
                $"a row of \"weights\" has length {longest}, more than the \"norm\" of {Norm}. Raise or remove that.");
        double[] weights = [.. rows.SelectMany(row => row)];
        return Build(rows.Count, new LogisticClass(dimension, Norm ?? Math.Max(1, longest)), _ => weights);
    }

    private World Build(int arms, LogisticClass functions, Func<RandomStream, double[]> weights)
    {
        bool isNoisy = Distribution == LogisticRewards.Bernoulli;
        var rewards = isNoisy ? RewardModel.Bernoulli : RewardModel.Noiseless;
        return new(arms, functions, rewards, random => new LogisticArms(weights(random), functions.Dimension, isNoisy));
    }

    // Uniform on the sphere of radius S.
    private static double[] DrawWeights(int arms, LogisticClass functions, RandomStream random)
    {
        double[] weights = new double[arms * functions.Dimension];
        for (int arm = 0; arm < arms; arm++)
        {
            var row = weights.AsSpan(arm * functions.Dimension, functions.Dimension);
            foreach (ref double weight in row)
                weight = random.NextGaussian();
            double length = Math.Sqrt(VectorMath.Dot(row, row));
            foreach (ref double weight in row)
                weight = weight / length * functions.WeightNorm;
        }

        return weights;
    }
}

internal sealed class LogisticArms(double[] weights, int dimension, bool isNoisy) : IEnvironment
{
    private readonly double scale = 1 / Math.Sqrt(dimension);

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        random.Fill(contexts, scale);
        VectorMath.DotRows(contexts, weights, means);
        foreach (ref double mean in means)
            mean = Sigmoid.Mean(mean);
        return true;
    }

    public double Reward(int arm, double mean, RandomStream random) => isNoisy ? random.NextBernoulli(mean) : mean;

    public double? MeanAt(int arm, ReadOnlySpan<double> context) =>
        Sigmoid.Mean(VectorMath.Dot(context, weights.AsSpan(arm * dimension, dimension)));
}
