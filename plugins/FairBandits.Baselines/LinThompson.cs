namespace FairBandits.Baselines;

[Component("lin-thompson", "Linear Thompson sampling: draws each arm's weights from N(θ̂, α²V⁻¹) and plays the best. Sampling-only; not fair.")]
public sealed record LinThompsonOptions : SamplerOptions
{
    [Parameter("The scale α of the draws; the rewards' noise scale if not given, or 0.5 if they have no noise.", Min = 0, Max = 1e9)]
    public double? Alpha { get; init; }

    [Parameter("The ridge penalty λ, without which the first rounds have no estimate.", Min = RidgeModels.LeastLambda, Max = 1e12)]
    public double Lambda { get; init; } = 1;

    public override WorldFeatures Serves => Scoring.Worlds;

    public override void Assess(Problem problem, Assessment assessment)
    {
        RidgeModels.Assess(problem, assessment);
        assessment.Derive("alpha", ScaleOfDraws(problem));
    }

    public override ISampler Create(Problem problem, RandomStream random) => new LinThompson(RidgeModels.Create(problem, Lambda), ScaleOfDraws(problem));

    private double ScaleOfDraws(Problem problem) => Alpha ?? (problem.Rewards.IsBounded ? RewardModel.Bounded : problem.Rewards).Scale;
}

/// <summary>
/// Thompson sampling for linear payoffs (Agrawal and Goyal, 2013), with a model for each arm. A draw of the weights
/// matters only through x·θ, which is normal, so one number for each arm is drawn in place of d.
/// </summary>
internal sealed class LinThompson(RidgeRegression[] models, double alpha) : ISampler
{
    private readonly double[] scores = new double[models.Length];
    private readonly Distribution best = new(models.Length);

    public int Draw(Contexts contexts, RandomStream random)
    {
        DrawCohort(contexts, random, best);
        return best.Sample(random);
    }

    public void DrawCohort(Contexts contexts, RandomStream random, Distribution drawn)
    {
        for (int arm = 0; arm < models.Length; arm++)
        {
            var (estimate, width) = models[arm].Predict(contexts[arm]);
            scores[arm] = estimate + alpha * width * random.NextGaussian();
        }

        drawn.SetBest(scores);
    }

    public void Learn(Contexts contexts, int arm, double reward) => models[arm].Update(contexts[arm], reward);
}
