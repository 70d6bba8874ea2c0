namespace FairBandits.Reducers;

/// <summary>One call to KWIKToFair(δ, T): the whole run, or one epoch of the doubling trick.</summary>
/// <param name="Problem">The problem, with the call's length as its horizon.</param>
/// <param name="Learner">The learner at ε* and δ*.</param>
internal sealed record Epoch(Problem Problem, LearnerOptions Learner)
{
    private const double WidestEpsilon = 1e30;

    public long RoundsBefore { get; init; }

    public Problem ProblemOfLearner => AsToldToLearner(Problem);

    /// <summary>m(ε*, δ*).</summary>
    public double Bound => Learner.Bound(ProblemOfLearner);

    /// <summary>Half an interval. Without the allowance, rounding could part two equal arms of an exact learner.</summary>
    public double Radius => Learner.Epsilon + LearnerOptions.RoundingAllowance;

    /// <summary>A learner is asked in the round, and again when a late label comes, by when it may know more.</summary>
    public static Problem AsToldToLearner(Problem problem) =>
        problem.MeanDelay > 0 ? problem with { Horizon = 2 * problem.Horizon } : problem;

    public static Epoch Tune(LearnerOptions learner, Problem problem, double delta, double? epsilon)
    {
        double rounds = problem.Horizon;
        learner = learner with { Delta = Math.Min(delta, 1 / rounds) / (problem.Arms * rounds * rounds) };
        if (!double.IsNormal(learner.Delta))
            throw new RefusalException("δ* is too small for a floating-point number. Raise \"delta\", or nest fewer reducers.");

        // εT rises with ε and k·m falls, so the larger of the two is least where they cross.
        epsilon ??= learner.IsExact(problem)
            ? 0
            : LeastEpsilon(value => value * rounds >= problem.Arms * BoundAt(value))
                ?? throw new RefusalException(
                    "its learner states no finite bound, so there is no ε* to compute. Give \"epsilon\".");
        return new Epoch(problem, learner with { Epsilon = epsilon.Value });

        double BoundAt(double value) => (learner with { Epsilon = value }).Bound(AsToldToLearner(problem));
    }

    /// <summary>The least positive ε that suffices, given that all larger ones do; null if none does.</summary>
    public static double? LeastEpsilon(Func<double, bool> suffices)
    {
        double low = 0, high = 1;
        for (; !suffices(high); high *= 2)
        {
            if (high > WidestEpsilon)
                return null;
            low = high;
        }

        for (int step = 0; step < 60; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = suffices(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
