using FairBandits.Logistic.Fitting;

namespace FairBandits.Logistic;

[Component(
    "logistic-ucb",
    "A logistic model for each arm; plays the highest θ̂·x + α‖x‖ in the norm of the inverse Hessian. Not fair.")]
public sealed record LogisticUcbOptions : AlgorithmOptions
{
    [Parameter("The weight α of the exploration bonus.", Min = 0, Max = 1e9)]
    public double Alpha { get; init; } = 2;

    public override WorldFeatures Serves => Setting.Served;

    public override void Assess(Problem problem, Assessment assessment)
    {
        Setting.RequireSuitable(problem);
        Setting.RequireRoom(problem, losses: 1);
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new LogisticUcb(problem, Alpha);
}

/// <summary>Optimism about the score θ·x, by α standard errors of a penalised logistic regression.</summary>
internal sealed class LogisticUcb : IAlgorithm, IIntervalSource
{
    private const int GrowthDivisor = 10;
    private const double FitTolerance = 1e-6;

    private readonly Regression[] models;
    private readonly Bowl[] bowls;
    private readonly Epochs epochs;
    private readonly double[] indices;
    private readonly double alpha;
    private readonly bool hasCost;

    public LogisticUcb(Problem problem, double alpha)
    {
        this.alpha = alpha;
        var newton = new Newton(problem.Dimension, FitTolerance);
        models = new Regression[problem.Models()];
        bowls = new Bowl[models.Length];
        for (int model = 0; model < models.Length; model++)
        {
            models[model] = new Regression(problem.Dimension, problem.WeightNorm(), newton);
            bowls[model] = new Bowl(problem.Dimension);
        }

        epochs = new Epochs(problem.Arms, models.Length, GrowthDivisor);
        indices = new double[problem.Arms];
        hasCost = problem.AcceptanceCost is not null;
        Renew();
    }

    public void Decide(Contexts contexts, Distribution distribution)
    {
        foreach (int arm in contexts.Present)
        {
            double upper = Scores(arm, contexts[arm]).Upper;
            // A cost is on the scale of the means.
            indices[arm] = hasCost ? Sigmoid.Mean(upper) : upper;
        }

        distribution.SetBest(indices);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        if (epochs.Count(models[ModelOf(arm)].Table.Add(contexts[arm], reward)))
            Renew();
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context)
    {
        var (lower, upper) = Scores(arm, context);
        return (Sigmoid.Mean(lower), Sigmoid.Mean(upper));
    }

    private int ModelOf(int arm) => models.Length == 1 ? 0 : arm;

    private (double Lower, double Upper) Scores(int arm, ReadOnlySpan<double> context)
    {
        var (score, variance) = bowls[ModelOf(arm)].At(context);
        double bonus = alpha * Math.Sqrt(variance);
        return (score - bonus, score + bonus);
    }

    private void Renew()
    {
        long rowsKept = 0;
        for (int index = 0; index < models.Length; index++)
        {
            var model = models[index];
            model.Refit();
            bowls[index].Complete(model.Approximate(), model.Penalty);
            if (epochs.MustClear(model.Table))
                model.Summarise();
            rowsKept += model.Table.Count;
        }

        epochs.BeginNext(rowsKept);
    }
}
