namespace FairBandits.Sequels;

[Component("fair-ftrl", "Exponential weights for each context, bent so that every arm keeps a least chance overall.",
    Example = """{ "rate": 0.1 }""")]
public sealed record FairFtrlOptions : AlgorithmOptions
{
    [Parameter("The least chance of each arm over all contexts, v: below 1/k.", Min = 0, Below = 1)]
    public required double Rate { get; init; }

    [Parameter("The learning rate η; √(M ln k / (Tk)) for M contexts if not given.", Above = 0, Max = 1000)]
    public double? Eta { get; init; }

    // Its promise is about its own chances, so nothing that happens to means touches it.
    public override WorldFeatures Serves =>
        WorldFeatures.Drift | WorldFeatures.Reaction | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        KnownRounds.Require(problem);
        if (Rate >= 1.0 / problem.Arms)
            throw new RefusalException($"\"rate\" must be below 1/{problem.Arms}, which is an even share. Lower it.");
        if (!problem.Rewards.IsBounded)
            throw new RefusalException("its loss is 1 less the reward, so it needs rewards between 0 and 1.");
        if (problem.MeanDelay > 0)
            throw new RefusalException("it divides a loss by the chance just given, so rewards cannot be late.");
        assessment.Derive("eta", EtaFor(problem, new KnownRounds(problem)));
        assessment.Claim(0, new MinRateOptions { Rate = Rate });
    }

    public override IAlgorithm Create(Problem problem, RandomStream random)
    {
        var rounds = new KnownRounds(problem);
        return new FairFtrl(problem, rounds, Rate, EtaFor(problem, rounds));
    }

    private double EtaFor(Problem problem, KnownRounds rounds) =>
        Eta ?? Math.Sqrt(rounds.Count * Math.Log(problem.Arms) / ((double)problem.Horizon * problem.Arms));
}

/// <summary>Fair CB with known chances of contexts (Chen, Cuellar, Luo, Modi, Nemlekar and Nikolaidis, 2020).</summary>
internal sealed class FairFtrl(Problem problem, KnownRounds rounds, double rate, double eta) : IFeedbackAlgorithm
{
    private readonly FlooredSoftmax policy = new(rounds.Chances, problem.Arms, rate);
    // −ηL, for each context in turn.
    private readonly double[] scores = new double[rounds.Count * problem.Arms];

    public void Decide(Contexts contexts, Distribution distribution)
    {
        if (rounds.Find(contexts) is { } round)
            distribution.SetProbabilities(policy[round]);
        else
            distribution.SetUniform();
    }

    public void Learn(Feedback feedback)
    {
        bool hasLost = false;
        foreach (var (contexts, arm, reward) in feedback.Arrivals)
        {
            if (reward == 1 || rounds.Find(contexts) is not { } round)
                continue;
            // A wrapper may pull an arm that had no chance here.
            double chanceOfSeeing =
                problem.RevealsAllRewards ? 1 : Math.Max(policy[round][arm], Distribution.Tolerance);
            scores[round * problem.Arms + arm] -= eta * (1 - reward) / chanceOfSeeing;
            hasLost = true;
        }

        if (hasLost)
            policy.Fit(scores);
    }
}
