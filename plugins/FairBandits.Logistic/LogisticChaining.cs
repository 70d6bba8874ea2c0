using FairBandits.Logistic.Evidence;
using FairBandits.Logistic.Fitting;

namespace FairBandits.Logistic;

[Component(
    "logistic-chaining",
    "Fair for logistic functions: plays uniformly among the arms that cannot yet be told from the best.")]
public sealed record LogisticChainingOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => Setting.Served;

    public override IReadOnlyList<Assumption> Assumes => [Assumption.Class<LogisticClass>("logistic functions")];

    public override void Assess(Problem problem, Assessment assessment)
    {
        Setting.RequireSuitable(problem);
        Setting.RequireRoom(problem, losses: new Stages(problem).Count + 1);
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new LogisticChaining(problem, Delta);
}

/// <summary>
/// Chains the arms that confidence sets for their weights cannot tell apart. The sets hold for all contexts and rounds
/// at once. The rule and its proof are in docs/proofs/logistic-chaining.md.
/// </summary>
internal sealed class LogisticChaining : IAlgorithm, IIntervalSource
{
    private const int GrowthDivisor = 16;
    private const double FitTolerance = 0.05;
    // Of δ. The pairs' tests make most decisions, and the single models' keep the ranges narrow.
    private const double ShareOfPairs = 0.75;

    private readonly ConfidenceSet[] sets;
    private readonly Stages stages;
    private readonly Epochs epochs;
    private readonly Comparisons comparisons;
    private readonly Chains chains;
    private readonly double[] stakes;
    private readonly double? cost;
    private readonly double singleLevel, pairLevel;

    public LogisticChaining(Problem problem, double delta)
    {
        int models = problem.Models();
        var newton = new Newton(problem.Dimension, FitTolerance);
        stages = new Stages(problem);
        sets = new ConfidenceSet[models];
        for (int model = 0; model < models; model++)
            sets[model] = new ConfidenceSet(problem.Dimension, problem.WeightNorm(), stages, newton);
        epochs = new Epochs(problem.Arms, models, GrowthDivisor);
        comparisons = new Comparisons(sets, problem.Arms, problem.Dimension);
        chains = new Chains(comparisons, problem.Arms);
        stakes = new double[stages.Count];
        cost = problem.AcceptanceCost;

        double pairs = models * (models - 1.0) / 2;
        singleLevel = Math.Log(pairs == 0 ? 1 : models / (1 - ShareOfPairs)) - Math.Log(delta);
        pairLevel = Math.Log(pairs / ShareOfPairs) - Math.Log(delta);
        Renew();
    }

    public void Decide(Contexts contexts, Distribution distribution)
    {
        comparisons.Observe(contexts);
        if (cost is null)
            chains.Fill(contexts, distribution);
        else
            chains.Accept(contexts, cost.Value, distribution);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        if (epochs.Count(comparisons.SetOf(arm).Table.Add(contexts[arm], reward)))
            Renew();
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context)
    {
        var (lower, upper) = comparisons.SetOf(arm).Range(context);
        return (Sigmoid.Mean(lower), Sigmoid.Mean(upper));
    }

    // All models at once: a pair's bound holds for their wealth at one and the same time.
    private void Renew()
    {
        int stage = stages.After(epochs.Rewards);
        double priceOfStage = -Math.Log(stages.Share(stage));
        long rowsKept = 0;
        foreach (var set in sets)
        {
            set.Settle(stage, stakes);
            set.Enclose(stage, singleLevel + priceOfStage);
            if (epochs.MustClear(set.Table))
                set.Summarise(stage);
            rowsKept += set.Table.Count;
        }

        comparisons.PairLevel = pairLevel + priceOfStage;
        epochs.BeginNext(rowsKept);
        for (int later = stage; later < stakes.Length; later++)
            stakes[later] = stages.Stake(later, (epochs.Rewards + epochs.End) / 2.0);
    }
}
