namespace FairBandits.Environments;

public enum LinearRewards
{
    Bernoulli,
    Constant,
    Gaussian,
}

[Component("linear", "Each arm's mean is θ·x, for its own weights θ and a fresh context x uniform on [0,1]ᵈ/√d.", Example = """{ "arms": 3, "dimension": 2 }""")]
public sealed record LinearOptions : EnvironmentOptions
{
    private const double DefaultSigma = 0.5;
    // Lets through weights such as (1/√2, 1/√2), whose highest mean is 1 but for rounding.
    private const double RoundingMargin = 1e-12;

    [Parameter("The number of arms, k, whose weights each replicate draws. Not needed with \"weights\".", Min = 1, Max = Limits.Arms)]
    public int? Arms { get; init; }

    [Parameter("The length of a context, d. Not needed with \"weights\".", Min = 1, Max = Limits.Dimensions)]
    public int? Dimension { get; init; }

    [Parameter("Fixed weights, a row for each arm.", Min = -1e9, Max = 1e9)]
    public IReadOnlyList<IReadOnlyList<double>>? Weights { get; init; }

    [Parameter("How rewards scatter about the mean.")]
    public LinearRewards Distribution { get; init; } = LinearRewards.Bernoulli;

    [Parameter("The standard deviation of Gaussian rewards; 0.5 if not given.", Min = 1e-9, Max = 1e9)]
    public double? Sigma { get; init; }

    public override World Prepare(Assessment assessment)
    {
        if (Sigma is not null && Distribution != LinearRewards.Gaussian)
            throw new RefusalException("\"sigma\" is for Gaussian rewards. Add \"distribution\": \"gaussian\", or remove it.");
        var rewards = Distribution switch
        {
            LinearRewards.Constant => RewardModel.Noiseless,
            LinearRewards.Gaussian => RewardModel.SubGaussian(Sigma ?? DefaultSigma),
            _ => RewardModel.Bernoulli,
        };
        return Weights is null ? WithDrawnWeights(rewards) : WithGivenWeights(Weights, rewards);
    }

    private World WithDrawnWeights(RewardModel rewards)
    {
        if (Arms is not { } arms || Dimension is not { } dimension)
            throw new RefusalException("it needs both \"arms\" and \"dimension\", or else \"weights\".");
        Limits.RequireRoom(2.0 * sizeof(double) * arms * dimension);
        return new World(arms, new LinearClass(dimension, 1), rewards, random => new LinearArms(DrawWeights(arms, dimension, random), dimension, rewards));
    }

    private World WithGivenWeights(IReadOnlyList<IReadOnlyList<double>> rows, RewardModel rewards)
    {
        if (rows.Count == 0 || rows[0].Count == 0)
            throw new RefusalException("\"weights\" needs a row of at least one number for each arm, as in [[0.8, 0.6], [0.6, 0.8]].");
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
            double lowest = rows[arm].Sum(weight => Math.Min(weight, 0)) / Math.Sqrt(dimension), highest = rows[arm].Sum(weight => Math.Max(weight, 0)) / Math.Sqrt(dimension);
            if (lowest < rewards.Lowest || highest > rewards.Highest + RoundingMargin)
                throw new RefusalException($"arm {arm + 1}'s mean can range from {lowest:G4} to {highest:G6}, outside [0,1]. Give \"weights\" that are not negative and sum to at most √d = {Math.Sqrt(dimension):G6}, or add \"distribution\": \"gaussian\".");
        }

        // Algorithms are told the paper's bound of 1, unless some arm needs more.
        double normBound = Math.Max(1, rows.Max(row => Math.Sqrt(row.Sum(weight => weight * weight))));
        double[] weights = [.. rows.SelectMany(row => row)];
        return new World(rows.Count, new LinearClass(dimension, normBound), rewards, _ => new LinearArms(weights, dimension, rewards));
    }

    // Uniform on the non-negative part of the unit sphere.
    private static double[] DrawWeights(int arms, int dimension, RandomStream random)
    {
        double[] weights = new double[arms * dimension];
        for (int arm = 0; arm < arms; arm++)
        {
            var row = weights.AsSpan(arm * dimension, dimension);
            foreach (ref double weight in row)
                weight = Math.Abs(random.NextGaussian());
            double norm = Math.Sqrt(VectorMath.Dot(row, row));
            foreach (ref double weight in row)
                weight /= norm;
        }

        return weights;
    }
}

internal sealed class LinearArms(double[] weights, int dimension, RewardModel rewards) : IEnvironment
{
    private readonly double scale = 1 / Math.Sqrt(dimension), highest = rewards.Highest;

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        random.Fill(contexts, scale);
        VectorMath.DotRows(contexts, weights, means);
        foreach (ref double mean in means)
            mean = double.MinNative(mean, highest);
        return true;
    }

    public double? MeanAt(int arm, ReadOnlySpan<double> context) =>
        rewards.Clip(VectorMath.Dot(weights.AsSpan(arm * dimension, dimension), context));

    public double Reward(int arm, double mean, RandomStream random) =>
        rewards.IsBinary ? random.NextBernoulli(mean) : rewards.IsNoiseless ? mean : mean + rewards.Scale * random.NextGaussian();
}
