namespace FairBandits.Baselines;

[Component("sliding-ucb", "UCB1 over the rewards of the latest rounds only, for means that change. Not fair.")]
public sealed record SlidingUcbOptions : AlgorithmOptions
{
    [Parameter("The rounds that it remembers.", Min = 1, Max = Limits.Rounds)]
    public long Window { get; init; } = 1000;

    public override WorldFeatures Serves => WorldFeatures.All | Scoring.Worlds;

    public override void Assess(Problem problem, Assessment assessment)
    {
        long longest = Limits.StateBytes / (Ucb.BytesPerReward * problem.MostRewards()) - 1;
        if (Window > longest && Window < problem.Horizon)
            throw new RefusalException(
                $"it would remember the rewards of {Window:N0} rounds, and one run has room for {longest:N0}. "
                + "Shorten \"window\", or use \"ucb1\", which forgets nothing and needs no room.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Ucb(problem, Window);
}
