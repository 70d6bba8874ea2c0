namespace FairBandits.Sequels;

[Component("oful", "One ridge model for all arms; plays the highest upper confidence bound. Not fair.")]
public sealed record OfulOptions : SharedRidgeOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions
        | WorldFeatures.Merit | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new Oful(NewModel(problem), problem.Arms);
}

/// <summary>OFUL with the radius √(2 ln det(V/λ) · ln t) that Grazzi and others (2022) compare with.</summary>
internal sealed class Oful(RidgeRegression model, int arms) : IFeedbackAlgorithm, IIntervalSource
{
    private readonly double[] scores = new double[arms];
    private long round = 1;
    private double radius;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        // With no data all scores are 0, and where arms have a cost, none would ever be tried.
        if (radius == 0)
        {
            distribution.SetUniform();
            return;
        }

        foreach (int arm in contexts.Present)
            scores[arm] = Interval(arm, contexts[arm]).Upper;
        distribution.SetBest(scores);
    }

    public void Learn(Feedback feedback)
    {
        foreach (var (contexts, arm, reward) in feedback.Arrivals)
            model.Update(contexts[arm], reward);
        radius = Math.Sqrt(2 * model.LogDeterminant * Math.Log(++round));
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context)
    {
        var (estimate, width) = model.Predict(context);
        return (estimate - radius * width, estimate + radius * width);
    }
}
