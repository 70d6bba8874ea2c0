namespace FairBandits.Sdk;

/// <summary>
/// A KWIK ("knows what it knows") learner. With probability 1 − δ every prediction is within ε of the truth, and it
/// abstains no more often than its bound, even on contexts chosen in view of earlier labels. It stays accurate
/// when labels are withheld: an abstention then earns none, and does not count towards the bound.
/// A reducer sets ε and δ on a copy, using <c>with</c>.
/// </summary>
public abstract record LearnerOptions : ComponentOptions
{
    /// <summary>What a prediction may be off by beyond the promised error, for rounding alone.</summary>
    public const double RoundingAllowance = 1e-9;

    /// <summary>The <see cref="Epsilon"/> of a learner that is given none.</summary>
    public const double DefaultEpsilon = 0.1;

    /// <summary>The largest error of a prediction.</summary>
    [Parameter("The largest error of a prediction. A reducer sets it for its learners.", Min = 0)]
    public double Epsilon { get; init; } = DefaultEpsilon;

    /// <summary>The largest chance that a run breaks either promise.</summary>
    [Parameter("The largest chance that a run breaks either promise. A reducer sets it for its learners.", Above = 0, Below = 1)]
    public double Delta { get; init; } = 0.05;

    /// <summary>Whether predictions are exact on this problem, whatever <see cref="Epsilon"/> is.</summary>
    public virtual bool IsExact(Problem problem) => false;

    /// <summary>The bound m(ε, δ) on abstentions; it may be infinite.</summary>
    public abstract double Bound(Problem problem);

    /// <summary>Roughly the memory that <see cref="Create"/> takes, if it is large. A reducer may need it once for each arm.</summary>
    public virtual double StateBytes(Problem problem) => 0;

    /// <summary>What the proof of its promises takes for granted.</summary>
    public virtual IReadOnlyList<Assumption> Assumes => [];

    /// <summary>Looks at a problem before anything runs.</summary>
    /// <exception cref="RefusalException">The learner cannot serve the problem.</exception>
    public virtual void Assess(Problem problem, Assessment assessment)
    {
    }

    /// <summary>Makes the state of one run, which may draw from <paramref name="random"/> now and while learning.</summary>
    public abstract ILearner Create(Problem problem, RandomStream random);

    internal double PromisedError(Problem problem) => IsExact(problem) ? 0 : Epsilon;
}
