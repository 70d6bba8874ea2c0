namespace FairBandits.Tests.Checking;

public enum HiddenFlaw
{
    None,
    ManyArms,
    MeansNearZero,
    LateRounds,
    AbsentArms,
    HalfTolerance,
    Throws,
    Hangs,
}

[Component("hidden-flaw", "Chained Hoeffding intervals, with a flaw that no fixed test problem shows.")]
public sealed record HiddenFlawOptions : FairAlgorithmOptions
{
    private const double Tolerance = 0.02;

    [Parameter("The flaw.")]
    public HiddenFlaw Flaw { get; init; }

    [Parameter("Whether it warns of many arms.")]
    public bool Warns { get; init; }

    [Parameter("The only number of arms that it accepts.")]
    public int? Only { get; init; }

    /// <summary>Ends a hang, so that no thread outlives its test.</summary>
    public CancellationToken Rescue { get; init; } = new(canceled: true);

    public override WorldFeatures Serves =>
        Flaw == HiddenFlaw.AbsentArms ? WorldFeatures.AbsentArms : WorldFeatures.None;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem is not { Class: ConstantClass, Rewards.IsBinary: true } || problem.Arms != (Only ?? problem.Arms))
            throw new RefusalException("it needs other coins.");
        if (Warns && problem.Arms >= 20)
            assessment.Warn($"its δ does not hold for {problem.Arms} arms.");
        if (Flaw == HiddenFlaw.HalfTolerance)
            assessment.Claim(Delta, "merit", ("tolerance", Tolerance));
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(this, problem);

    private sealed class State(HiddenFlawOptions options, Problem problem) : IAlgorithm
    {
        private readonly double confidence = Math.Log(2.0 * problem.Arms * problem.Horizon / options.Delta) / 2;
        private readonly double[] pulls = new double[problem.Arms], sums = new double[problem.Arms];
        private readonly double[] lower = new double[problem.Arms], upper = [.. Enumerable.Repeat(1.0, problem.Arms)];
        private long round;

        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetChain(lower, upper);

        public void Learn(Contexts contexts, int arm, double reward)
        {
            round++;
            double mean = (sums[arm] += reward) / ++pulls[arm];
            double halfWidth = Math.Sqrt(confidence / pulls[arm]) * Narrowing(arm);
            (lower[arm], upper[arm]) = (mean - halfWidth, mean + halfWidth);
            if (options.Flaw == HiddenFlaw.Throws && problem.Arms >= 12 && round == 100)
                throw new InvalidOperationException("Too many arms.");
            if (options.Flaw == HiddenFlaw.Hangs && problem.Arms >= 12 && round == 100)
                options.Rescue.WaitHandle.WaitOne();
        }

        private double Narrowing(int arm) => options.Flaw switch
        {
            HiddenFlaw.ManyArms when problem.Arms >= 20 => 0.05,
            HiddenFlaw.MeansNearZero when sums[arm] == 0 && pulls[arm] > 50 => 0,
            HiddenFlaw.MeansNearZero when sums[arm] < 0.05 * pulls[arm] && pulls[arm] > 200 => 0.01,
            HiddenFlaw.LateRounds when round > 30_000 => 0.01,
            HiddenFlaw.AbsentArms when problem.HasAbsentArms && problem.Arms > 3 => 0.05,
            HiddenFlaw.HalfTolerance when problem.Arms > 4 => 0.05,
            _ => 1,
        };
    }
}

public enum HiddenLearnerFlaw
{
    None,
    IgnoresSigma,
    BoundForOneDelta,
}

[Component("hidden-learner-flaw", "A Hoeffding learner, with a flaw that no fixed test problem shows.")]
public sealed record HiddenLearnerFlawOptions : LearnerOptions
{
    [Parameter("The flaw.")]
    public HiddenLearnerFlaw Flaw { get; init; }

    public override double Bound(Problem problem) =>
        Needed(problem, Flaw == HiddenLearnerFlaw.BoundForOneDelta ? 0.05 : Delta);

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class is not ConstantClass)
            throw new RefusalException("it needs a fixed mean.");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new State(Needed(problem, Delta));

    private double Needed(Problem problem, double delta)
    {
        double scale = Flaw == HiddenLearnerFlaw.IgnoresSigma
            ? Math.Min(1, problem.Rewards.Scale)
            : problem.Rewards.Scale;
        return Math.Max(1, Math.Ceiling(2 * Math.Pow(scale / Epsilon, 2) * Math.Log(2 / delta)));
    }

    private sealed class State(double needed) : ILearner
    {
        private double labels, mean;

        public double? Predict(ReadOnlySpan<double> context) => labels < needed ? null : mean;

        public void Learn(ReadOnlySpan<double> context, double label) => mean += (label - mean) / ++labels;
    }
}

[Component(
    "exactly-delta", "Unfair in a set multiple of δ of its runs, on every problem with a tie or a better second arm.")]
public sealed record ExactlyDeltaOptions : FairAlgorithmOptions
{
    [Parameter("The multiple.")]
    public double Times { get; init; } = 1;

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new State(random.NextDouble() < Times * Delta);

    private sealed class State(bool isUnfair) : IAlgorithm
    {
        public void Decide(Contexts contexts, Distribution distribution)
        {
            if (isUnfair)
                distribution.SetArm(0);
            else
                distribution.SetUniform();
        }

        public void Learn(Contexts contexts, int arm, double reward)
        {
        }
    }
}

[Component("narrow-metric", "Has no value for many arms.")]
public sealed record NarrowMetricOptions : MetricOptions
{
    public override IMetric Create(Problem problem) => new State(problem.Arms);

    private sealed class State(int arms) : IMetric
    {
        public double? Value => Math.Sqrt(8 - arms);

        public void Observe(Tick tick)
        {
        }
    }
}
