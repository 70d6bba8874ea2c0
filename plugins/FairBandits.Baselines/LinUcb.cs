namespace FairBandits.Baselines;

[Component("linucb", "LinUCB: a ridge model for each arm; plays the highest x·θ̂ + α‖x‖ in the norm of V⁻¹. Not fair.")]
public sealed record LinUcbOptions : AlgorithmOptions
{
    [Parameter("The weight α of the exploration bonus.", Min = 0, Max = 1e9)]
    public double Alpha { get; init; } = 1;

    [Parameter("The ridge penalty λ, without which the first rounds have no estimate.", Min = RidgeModels.LeastLambda, Max = 1e12)]
    public double Lambda { get; init; } = 1;

    public override WorldFeatures Serves => Scoring.Worlds;

    public override void Assess(Problem problem, Assessment assessment) => RidgeModels.Assess(problem, assessment);

    public override IAlgorithm Create(Problem problem, RandomStream random) => new LinUcb(problem, Alpha, Lambda);
}

/// <summary>LinUCB with disjoint models (Li, Chu, Langford and Schapire, 2010).</summary>
internal sealed class LinUcb(Problem problem, double alpha, double lambda) : IAlgorithm, IIntervalSource
{
    private readonly RidgeIntervals intervals = new(problem, lambda, _ => alpha);

    public void Decide(Contexts contexts, Distribution distribution) => intervals.PlayHighest(contexts, distribution);

    public void Learn(Contexts contexts, int arm, double reward) => intervals.Update(arm, contexts[arm], reward);

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
        intervals.Interval(arm, context);
}
