namespace FairBandits.Sequels;

[Component("relative-rank", "Groups whose rewards cannot be compared: merit is an applicant's rank in their group.")]
public sealed record RelativeRankOptions : EnvironmentOptions
{
    [Parameter("For each group, the weights of its applicants' m traits.", Min = 0, Max = 1e6)]
    public IReadOnlyList<IReadOnlyList<double>> Weights { get; init; } =
        [[4, 3, 7, 0], [8, 0, 0, 0], [5, 5, 0, 0], [2, 2, 2, 2]];

    [Parameter("For each group, what is added to its rewards and not to its merits.", Min = -1e6, Max = 1e6)]
    public IReadOnlyList<double> Offsets { get; init; } = [0, 16.0 / 3, 32.0 / 3, 16];

    [Parameter("The standard deviation of the Gaussian noise in a reward.", Min = 1e-6, Max = 1e9)]
    public double Noise { get; init; } = 2;

    public override World Prepare(Assessment assessment)
    {
        RequireOneShape();
        int traits = Weights[0].Count;
        UniformSum[] sums = [.. Weights.Select((row, group) => UniformSum.Of(row, $"row {group + 1} of \"weights\""))];
        double scale = Math.Sqrt(traits + Offsets.Max(offset => offset * offset));
        double weightNorm = Math.Sqrt(1 + Weights.Sum(row => row.Sum(weight => weight * weight)));
        assessment.Derive("contextScale", scale);

        var functions = new LinearClass(Weights.Count * traits + 1, scale * weightNorm) { ContextScale = scale };
        double[] weights = [.. Weights.SelectMany(row => row)], offsets = [.. Offsets];
        return new World(Weights.Count, functions, RewardModel.SubGaussian(Noise), Create)
        {
            HasMerit = true,
            SharesWeights = true,
        };

        IEnvironment Create(RandomStream instance) => new RelativeRank(weights, offsets, sums, scale, Noise);
    }

    private void RequireOneShape()
    {
        if (Weights is not [{ Count: > 0 }, ..] || Weights.Any(row => row.Count != Weights[0].Count))
            throw new RefusalException("\"weights\" needs equally long rows, one a group, as in [[4, 3], [8, 0]].");
        if (Offsets.Count != Weights.Count)
        {
            throw new RefusalException(
                "\"offsets\" needs one number for each row of \"weights\": "
                + $"{Weights.Count:N0}, not {Offsets.Count:N0}.");
        }
    }
}

/// <summary>After Grazzi, Akhavan, Falk, Cella and Pontil (2022), with contexts scaled to norm 1.</summary>
internal sealed class RelativeRank(double[] weights, double[] offsets, UniformSum[] sums, double scale, double noise)
    : IEnvironment
{
    private readonly int traits = weights.Length / offsets.Length, dimension = weights.Length + 1;
    private readonly double[] scores = new double[offsets.Length];

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        contexts.Clear();
        for (int group = 0; group < means.Length; group++)
        {
            var context = contexts.Slice(group * dimension, dimension);
            var own = context.Slice(group * traits, traits);
            random.Fill(own, 1 / scale);
            context[^1] = offsets[group] / scale;
            scores[group] = scale * VectorMath.Dot(own, weights.AsSpan(group * traits, traits));
            means[group] = scores[group] + offsets[group];
        }

        return true;
    }

    public void Merit(Span<double> merits)
    {
        for (int group = 0; group < merits.Length; group++)
            merits[group] = sums[group].ChanceOfAtMost(scores[group]);
    }

    public double Reward(int arm, double mean, RandomStream random) => mean + noise * random.NextGaussian();

    public double? MeanAt(int arm, ReadOnlySpan<double> context) =>
        scale * (VectorMath.Dot(context[..^1], weights) + context[^1]);
}
