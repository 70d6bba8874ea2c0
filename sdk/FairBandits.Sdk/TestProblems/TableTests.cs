namespace FairBandits.Sdk;

[Component("means-test", "A test problem of `check` without contexts: a function is one mean.")]
internal sealed record MeansTest : TestProblem
{
    public MeansTest()
        : base([[0.7], [0.2], [0.2]]) => Contexts = [[]];

    public override TestProblem Draw(TestRequest request, RandomStream random) =>
        this with { Functions = MeanPatterns.Table(this, request, 1, random) };

    protected override FunctionClass Classify() => Drift > 0 ? new DriftingClass() : new ConstantClass();
}

[Component("table-test", "A test problem of `check` for tables: a function is its mean at each context.")]
internal sealed record TableTest : TestProblem
{
    private const int MostContexts = 300;

    public TableTest()
        : base([[0.8, 0.3], [0.8, 0.5], [0.1, 0.5]]) => Contexts = [[0], [1]];

    [Parameter("If given, algorithms are told a list of functions: these, and those of the arms.")]
    public double[][] Rivals { get; init; } = [];

    public override TestProblem Draw(TestRequest request, RandomStream random)
    {
        int count = random.AnyCount(1, Math.Min(MostContexts, Math.Min(request.Pulls / 20, 3000.0 / request.Arms)));
        double[][] functions = MeanPatterns.Table(this, request, count, random);

        // A rival agrees with some arm's function on most contexts.
        int rivals = random.Chance(0.3) ? random.AnyCount(1, 30) : 0;
        return this with
        {
            Functions = functions,
            Rivals = rivals.Times(_ => Array.ConvertAll(
                random.Pick(functions), mean => random.Chance(1.5 / count) ? random.NextDouble().Rounded() : mean)),
            Contexts = Keys(count, Math.Min(request.Dimension, 5), random),
        };
    }

    protected override FunctionClass Classify()
    {
        if (Contexts.Length == 0 || Contexts.DistinctBy(Key).Count() < Contexts.Length)
            throw new RefusalException("\"contexts\" needs at least one row, and no row twice.");
        if (Rivals.Any(rival => rival.Length != Contexts.Length))
            throw new RefusalException("each row of \"rivals\" needs one mean for each row of \"contexts\".");
        return Rivals.Length > 0
            ? TabularClass.Of(Contexts, [.. Functions, .. Rivals])
            : new TabularClass(Contexts[0].Length, Contexts.Length);
    }

    // Adding zero turns −0 into 0.
    private static string Key(double[] context) => string.Join(' ', context.Select(value => value + 0.0));

    /// <summary>Contexts that a careless table confuses: close, of either sign, or each other's permutations.</summary>
    private static double[][] Keys(int count, int dimension, RandomStream random)
    {
        double step = random.Pick(1, 1, 0.1, 1e-3, 1e-9);
        double start = random.Pick(0, 0, 1, -step * (count / 2));
        int side = (int)Math.Ceiling(Math.Pow(count, 1.0 / dimension)) + 1;
        return count.Times(key => dimension.Times(axis => Math.Round(start + step * Digit(key, axis), 12)));

        int Digit(int key, int axis) => key / (int)Math.Pow(side, axis) % side;
    }
}
