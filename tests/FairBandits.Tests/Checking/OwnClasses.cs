namespace FairBandits.Tests.Checking;

/// <summary>Functions on [0,1] that jump once, from 0 to 1 or from 1 to 0.</summary>
public sealed record StepClass() : FunctionClass(1)
{
    public override string Description => "steps";
}

[Component("step-test", "A function is where it jumps, and its value after that.")]
public sealed record StepTest : TestProblem
{
    public StepTest()
        : base([[0.5, 1], [0.7, 1], [0.7, 1]]) => Distribution = TestRewards.Constant;

    public override TestProblem Draw(TestRequest request, RandomStream random) =>
        this with { Functions = request.Arms.Times(_ => new[] { random.NextDouble(), random.NextInt(2) }) };

    protected override FunctionClass Classify() =>
        Distribution == TestRewards.Constant && Functions.All(row => row is [_, 0 or 1])
            ? new StepClass()
            : throw new RefusalException("these are no steps.");

    protected internal override double? Mean(ReadOnlySpan<double> function, ReadOnlySpan<double> context) =>
        context[0] >= function[0] ? function[1] : 1 - function[1];
}

[Component("step-learner", "Predicts between two contexts that had the same label.")]
public sealed record StepLearnerOptions : LearnerOptions
{
    [Parameter("Whether it takes every step for a rising one.")]
    public bool AssumesRising { get; init; }

    [Parameter("Whether it spends δ on a guess at each context, until it has a label.")]
    public bool Guesses { get; init; }

    public override double Bound(Problem problem) => double.PositiveInfinity;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class is not StepClass)
            throw new RefusalException("it needs steps.");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new State(this, random.NextUInt64());

    private sealed class State(StepLearnerOptions options, ulong salt) : ILearner
    {
        private readonly double[] lowest = [2, 2], highest = [-1, -1];

        public double? Predict(ReadOnlySpan<double> context)
        {
            for (int label = 0; label < 2; label++)
            {
                if (context[0] >= lowest[label]
                    && (context[0] <= highest[label] || (options.AssumesRising && label == 1)))
                    return label;
            }

            bool mayGuess = options.Guesses && highest is [-1, -1];
            ulong key = salt ^ BitConverter.DoubleToUInt64Bits(context[0]);
            return mayGuess && new RandomStream(key).NextDouble() < options.Delta ? 0.5 : null;
        }

        public void Learn(ReadOnlySpan<double> context, double label)
        {
            lowest[(int)label] = Math.Min(lowest[(int)label], context[0]);
            highest[(int)label] = Math.Max(highest[(int)label], context[0]);
        }
    }
}

public enum DrawSource
{
    Given,
    Own,
    None,
}

[Component("two-arm-sampler", "Plays two arms evenly: by the generator given, by its own, or in turn.")]
public sealed record TwoArmSamplerOptions : SamplerOptions
{
    [Parameter("Where its draws come from.")]
    public DrawSource Source { get; init; }

    [Parameter("Whether it takes long to learn.")]
    public bool Slow { get; init; }

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Arms != 2)
            throw new RefusalException("it needs two arms.");
    }

    public override ISampler Create(Problem problem, RandomStream random) => new State(this, random);

    private sealed class State(TwoArmSamplerOptions options, RandomStream own) : ISampler
    {
        private int next;

        public int Draw(Contexts contexts, RandomStream random) =>
            options.Source == DrawSource.Given ? random.NextInt(2) : next;

        public void Learn(Contexts contexts, int arm, double reward)
        {
            next = options.Source == DrawSource.Own ? own.NextInt(2) : 1 - arm;
            if (options.Slow)
                Thread.Sleep(20);
        }
    }
}
