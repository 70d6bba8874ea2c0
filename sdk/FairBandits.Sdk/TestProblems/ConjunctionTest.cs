namespace FairBandits.Sdk;

[Component("conjunction-test", "A test problem of `check` for conjunctions: a function has a 1 for each variable.")]
internal sealed record ConjunctionTest : TestProblem
{
    private const int MostVariables = 140, MostToCount = 12, MostContexts = 200;

    public ConjunctionTest()
        : base([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]]) => Distribution = TestRewards.Constant;

    public override TestProblem Draw(TestRequest request, RandomStream random)
    {
        int variables =
            random.Pick(request.Dimension, random.AnyCount(1, MostToCount), random.AnyCount(8, MostVariables));
        int size = random.Pick(0, 1, variables, random.AnyCount(1, variables), random.AnyCount(1, variables));
        double[] common = Target();
        double rate = random.Pick(0.5, 0.5, 0.2, 0.8, EvenOdds(Math.Max(1, size)), EvenOdds(variables));
        bool counts = variables <= MostToCount && random.Chance(0.5);
        int listed = counts ? 0 : random.AnyCount(4, MostContexts);
        return this with
        {
            Functions = request.Arms.Times(_ => random.Chance(0.5) ? common : Target()),
            Contexts = listed.Times(_ => variables.Times(_ => random.NextBernoulli(rate))),
        };

        double[] Target() => random.Shuffled(variables.Times(index => index < size ? 1.0 : 0));

        // The rate at which this many variables are all true half of the time.
        static double EvenOdds(int count) => Math.Pow(0.5, 1.0 / count);
    }

    protected override FunctionClass Classify() =>
        Distribution == TestRewards.Constant && Functions.All(target => target.All(bit => bit is 0 or 1))
            ? new ConjunctionClass(Functions[0].Length)
            : throw new RefusalException("\"functions\" holds only 0 and 1, and \"distribution\" is \"constant\".");

    protected internal override double? Mean(ReadOnlySpan<double> function, ReadOnlySpan<double> context) =>
        VectorMath.Dot(function, context) == VectorMath.Dot(function, function) ? 1 : 0;

    /// <summary>Counts in binary. No vector then lies within an earlier one, so no label of 0 settles it.</summary>
    protected internal override void NextContext(Span<double> context, RandomStream random)
    {
        int carried = context.IndexOf(0.0);
        context[..(carried < 0 ? context.Length : carried)].Clear();
        if (carried >= 0)
            context[carried] = 1;
    }
}
