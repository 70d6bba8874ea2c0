namespace FairBandits.Sequels;

[Component("chained", "Plays uniformly among the arms chained to the best of another algorithm's intervals.",
    Example = """{ "algorithm": { "type": "linucb", "alpha": 2 } }""")]
public sealed record ChainedOptions : AlgorithmWrapperOptions
{
    public override void Assess(Problem problem, Assessment assessment)
    {
        base.Assess(problem, assessment);
        using var trial = new Chained(Algorithm.Create(problem, new RandomStream(0)), problem.Arms);
        if (!trial.HasIntervals)
            throw new RefusalException("its algorithm shows no intervals to chain. Try \"linucb\" or \"oful\".");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new Chained(Algorithm.Create(problem, random), problem.Arms);
}

/// <summary>It is fair whenever the intervals hold, but cannot know how often they do, and so claims nothing.</summary>
internal sealed class Chained(IAlgorithm inner, int arms) : AlgorithmWrapper(inner)
{
    private readonly double[] lower = new double[arms], upper = new double[arms];

    public bool HasIntervals => Intervals is not null;

    public override void Decide(Contexts contexts, Distribution distribution)
    {
        foreach (int arm in contexts.Present)
            (lower[arm], upper[arm]) = Intervals!.Interval(arm, contexts[arm]);
        distribution.SetChain(lower, upper);
    }
}
