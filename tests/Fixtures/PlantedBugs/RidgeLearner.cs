using FairBandits.Sdk;

namespace PlantedBugs;

[Component("regression-sound", "Predicts by ridge regression where its interval is narrow.")]
public record RidgeLearnerOptions : LearnerOptions
{
    public override double Bound(Problem problem) => double.PositiveInfinity;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class is not LinearClass || Epsilon == 0)
            throw new RefusalException("it needs linear functions, and an \"epsilon\" above 0.");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new RidgeLearner(problem, this);
}

/// <summary>The rule of ellipsoid.</summary>
internal class RidgeLearner(Problem problem, LearnerOptions options) : ILearner
{
    private readonly RidgeRegression model = new(problem.Dimension);
    private readonly double weightNorm = ((LinearClass)problem.Class).WeightNorm;

    public double? Predict(ReadOnlySpan<double> context)
    {
        var (estimate, width) = model.Predict(context);
        double radius = model.ConfidenceRadius(problem.Rewards.Scale, weightNorm, options.Delta);
        return Error(radius, width) <= options.Epsilon ? estimate : null;
    }

    public void Learn(ReadOnlySpan<double> context, double label) => model.Update(context, label);

    protected virtual double Error(double radius, double width) => radius * width;
}

/// <summary>Takes xᵀV⁻¹x for the norm, without its square root.</summary>
[Component("regression-a", "Predicts by ridge regression where its interval is narrow.")]
public sealed record SquaredNorm : RidgeLearnerOptions
{
    public override ILearner Create(Problem problem, RandomStream random) => new State(problem, this);

    private sealed class State(Problem problem, LearnerOptions options) : RidgeLearner(problem, options)
    {
        protected override double Error(double radius, double width) => radius * width * width;
    }
}

/// <summary>Calls the fit converged, and never abstains again, once a label leaves its own context known.</summary>
[Component("regression-b", "Predicts by ridge regression where its interval is narrow.")]
public sealed record ConvergedForGood : RidgeLearnerOptions
{
    public override ILearner Create(Problem problem, RandomStream random) => new State(problem, this);

    private sealed class State(Problem problem, LearnerOptions options) : RidgeLearner(problem, options), ILearner
    {
        private bool hasConverged;

        void ILearner.Learn(ReadOnlySpan<double> context, double label)
        {
            Learn(context, label);
            hasConverged = Predict(context) is not null;
        }

        protected override double Error(double radius, double width) => hasConverged ? 0 : base.Error(radius, width);
    }
}
