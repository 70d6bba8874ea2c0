namespace FairBandits.Reducers;

[Component("kwik-to-fair", "The paper's KWIKToFair: a fair algorithm from a KWIK learner for each arm.", Example = """{ "learner": { "type": "coin" }, "epsilon": 0.2 }""")]
public sealed record KwikToFairOptions : FairAlgorithmOptions
{
    [Parameter("The KWIK learner. The reducer sets its \"epsilon\" and \"delta\".")]
    public required LearnerOptions Learner { get; init; }

    [Parameter("The learners' accuracy; if not given, the paper's ε*. Any value keeps the fairness guarantee.", Min = 0, Max = 1e9)]
    public double? Epsilon { get; init; }

    [Parameter("Whether to ignore the horizon and start afresh in epochs of 2, 4, 8, … rounds.")]
    public bool Doubling { get; init; }

    public override WorldFeatures Serves =>
        WorldFeatures.FixedFunctions | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        AssessTuning(problem, assessment);
        if (UniformPlayWarning.For(this, problem) is { } warning)
            assessment.Warn($"{warning} \"kwik-ladder\" takes the same learner, and leaves uniform play far sooner.");
    }

    /// <summary>All but the warning of uniform play, whose advice depends on what the algorithm is used for.</summary>
    internal void AssessTuning(Problem problem, Assessment assessment)
    {
        // First with a harmless accuracy: a learner that refuses the problem has no bound to search.
        new Assessment().Include("learner", Learner with { Epsilon = Epsilon ?? 1 }, problem);
        List<Epoch> epochs = [.. Epochs(problem)];
        assessment.Include(epochs.Select(epoch => (epoch.Learner, epoch.ProblemOfLearner)));
        var last = epochs[^1];
        Limits.RequireRoom(problem.Arms * Learner.StateBytes(problem));

        assessment.Derive("epsilon_star", last.Learner.Epsilon);
        assessment.Derive("delta_star", last.Learner.Delta);
        assessment.Derive("m", last.Bound);
        if (Doubling)
            assessment.Note($"ε*, δ* and m are those of the last epoch, of {last.Problem.Horizon:N0} rounds.");
        if (Doubling && problem.MeanDelay > 0)
            assessment.WithdrawClaim("with \"doubling\", a late label can reach the learner of a later epoch.");
        if (Learner.Epsilon != LearnerOptions.DefaultEpsilon && Learner.Epsilon != last.Learner.Epsilon)
            assessment.Warn($"its learner's \"epsilon\" is replaced by ε* = {last.Learner.Epsilon:G3}. To choose the accuracy, move \"epsilon\" up beside \"learner\".");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        (Doubling, Leaping.IsAllowed(problem)) switch
        {
            (false, false) => new KwikToFair(Epochs(problem).Single(), random),
            (false, true) => new LeapingKwikToFair(Epochs(problem).Single(), random),
            (true, false) => new DoublingKwikToFair(number => EpochAt(problem, number), random),
            (true, true) => new LeapingDoubling(number => EpochAt(problem, number), random),
        };

    /// <summary>The calls to KWIKToFair that begin within the horizon.</summary>
    internal IEnumerable<Epoch> Epochs(Problem problem) => Doubling
        ? Enumerable.Range(1, (int)long.Log2(problem.Horizon + 1)).Select(number => EpochAt(problem, number))
        : [Epoch.Tune(Learner, problem, Delta, Epsilon)];

    // The epochs' shares of δ sum to δ.
    private Epoch EpochAt(Problem problem, int number) =>
        Epoch.Tune(Learner, problem with { Horizon = 1L << number }, 6 * Delta / Math.Pow(Math.PI * number, 2), Epsilon) with { RoundsBefore = (1L << number) - 2 };
}

/// <summary>KWIKToFair (Joseph, Kearns, Morgenstern and Roth, 2016, section 5).</summary>
internal class KwikToFair(Epoch epoch, RandomStream random) : IAlgorithm, IIntervalSource, IDisposable
{
    private readonly StateArray<ILearner> learners =
        new(epoch.Problem.Arms, _ => epoch.Learner.Create(epoch.ProblemOfLearner, random));
    private readonly double[] lower = new double[epoch.Problem.Arms], upper = new double[epoch.Problem.Arms];
    private readonly double radius = epoch.Radius;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        foreach (int arm in contexts.Present)
        {
            if (Predict(arm, contexts[arm]) is not { } prediction)
            {
                distribution.SetUniform();
                return;
            }

            (lower[arm], upper[arm]) = (prediction - radius, prediction + radius);
        }

        distribution.SetChain(lower, upper);
    }

    // Under the KWIK protocol only an abstention earns a label.
    public void Learn(Contexts contexts, int arm, double reward)
    {
        if (Predict(arm, contexts[arm]) is null)
            learners[arm].Learn(contexts[arm], reward);
    }

    public bool CanLeap(Leap leap)
    {
        foreach (int arm in leap.Arms)
        {
            if (Predict(arm, []) is null && !learners[arm].AbstainsThrough(leap, arm))
                return false;
        }

        return true;
    }

    public void Learn(Leap leap)
    {
        foreach (int arm in leap.Arms)
        {
            if (Predict(arm, []) is null)
                learners[arm].Learn(leap, arm);
        }
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
        Predict(arm, context) is { } prediction ? (prediction - radius, prediction + radius) : (epoch.Problem.Rewards.Lowest, epoch.Problem.Rewards.Highest);

    public void Dispose() => learners.Dispose();

    private double? Predict(int arm, ReadOnlySpan<double> context)
    {
        double? prediction = learners[arm].Predict(context);
        return double.IsFinite(prediction.GetValueOrDefault()) ? prediction : throw NotANumber(arm, prediction);
    }

    internal static InvalidOperationException NotANumber(int arm, double? prediction) =>
        new($"The learner of arm {arm + 1} predicted {prediction}. A prediction is a finite number, or null for \"I don't know\".");
}
