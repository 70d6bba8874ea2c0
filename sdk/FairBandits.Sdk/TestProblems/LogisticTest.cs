namespace FairBandits.Sdk;

[Component("logistic-test", "A test problem of `check` for logistic functions: a function is its weights.")]
internal sealed record LogisticTest() : WeightsTest([[2, -1], [-1, 2], [-3, -3]])
{
    // Chances then come within 10⁻²⁶ of 0, and are rounded to 1.
    private const double LongestWeights = 60;

    public override TestProblem Draw(TestRequest request, RandomStream random)
    {
        double[][] contexts = Adapt == 0 && random.Chance(0.73)
            ? new VectorPatterns(random, request.Dimension, random.Chance(0.6)).Contexts()
            : [];
        double[][] weights = new VectorPatterns(random, request.Dimension, random.Chance(0.5)).Weights(request.Arms);
        if (contexts.Length > 0 && random.Chance(0.3))
            Array.Fill(weights, contexts[0]);
        double length = random.Pick(-1, 1) * random.Pick(0, 1, random.AnyScale(0.1, 4), random.Between(2, 8),
            random.Between(2, 8), random.AnyScale(4, LongestWeights));
        return this with
        {
            Contexts = contexts.Map(value => value.Rounded(6)),
            Functions = Array.ConvertAll(weights, row => VectorPatterns.Scaled(row, length)),
        };
    }

    protected override FunctionClass Classify() => Distribution == TestRewards.Gaussian
        ? throw new RefusalException("its means are chances, so rewards cannot be Gaussian.")
        : new LogisticClass(Functions[0].Length, WeightNorm) { DistinctContexts = DistinctContexts };

    protected internal override double? Mean(ReadOnlySpan<double> function, ReadOnlySpan<double> context) =>
        1 / (1 + Math.Exp(-VectorMath.Dot(function, context)));
}
