namespace FairBandits.Sdk;

[Component("linear-test", "A test problem of `check` for linear functions: a function is its weights.")]
internal sealed record LinearTest() : WeightsTest([[0.8, 0.6], [0.6, 0.8], [0.1, 0.2]])
{
    private bool IsBounded => Distribution != TestRewards.Gaussian;

    public override TestProblem Draw(TestRequest request, RandomStream random)
    {
        bool isListed = Adapt == 0 && random.Chance(0.73);
        bool isSigned = isListed ? random.Chance(0.5) : !IsBounded;
        var patterns = new VectorPatterns(random, request.Dimension, isSigned);
        double[][] contexts = isListed ? patterns.Contexts() : [];
        double[][] weights = patterns.Weights(request.Arms);
        if (isListed && random.Chance(0.2))
            Array.Fill(weights, contexts[0]);
        if (isSigned && IsBounded)
        {
            // A constant first coordinate lifts every mean above 0.
            contexts = Array.ConvertAll(contexts, context => (double[])[1, .. context[1..]]).Map(value => 0.7 * value);
            weights = Array.ConvertAll(weights, row => (double[])[1.02, .. row[1..]]);
        }

        var drawn = this with { Contexts = contexts.Map(value => value.Rounded(6)), Functions = weights };

        // With flat functions, arms stay tied wherever their contexts are aimed.
        double flat = IsBounded ? (0.9 / Math.Sqrt(request.Dimension)).Rounded() : 0;
        if (Adapt > 0 && random.Chance(0.6))
            return drawn with { Functions = weights.Map(_ => flat) };
        double factor = Length(drawn.HighestMean(), random);
        return drawn with { Functions = Array.ConvertAll(weights, row => VectorPatterns.Scaled(row, factor)) };
    }

    protected override FunctionClass Classify()
    {
        if (Contexts.Length == 0 && IsBounded && (Functions.Any(row => row.Min() < 0) || HighestMean() > 1 - 1e-12))
            throw new RefusalException("these weights allow a mean outside [0,1], and rewards are not Gaussian.");
        return new LinearClass(Functions[0].Length, WeightNorm) { DistinctContexts = DistinctContexts };
    }

    protected internal override double? Mean(ReadOnlySpan<double> function, ReadOnlySpan<double> context) =>
        VectorMath.Dot(function, context);

    private double HighestMean() => Functions.Max(row => Contexts.Length == 0
        ? row.Sum() / Math.Sqrt(row.Length)
        : Contexts.Max(context => row.Zip(context, (weight, value) => weight * value).Sum()));

    /// <summary>Weights are short, of length 1, or as long as the range of the means allows.</summary>
    private double Length(double highestMean, RandomStream random)
    {
        double longest = IsBounded
            ? Math.Min(1e3, VectorPatterns.NearlyOne / Math.Max(highestMean, 1e-9))
            : random.AnyScale(1, 1000);
        return random.NextDouble() switch
        {
            < 0.3 => Math.Min(1, longest),
            < 0.6 => longest,
            < 0.8 => longest / 2,
            < 0.97 => Math.Min(1, longest) * random.AnyScale(0.01, 1),
            _ => 0,
        };
    }
}
