namespace FairBandits.Notions;

[Component("with-quota", "Plays the arm that is furthest behind its share of rounds, and otherwise another algorithm.",
    Example = """{ "algorithm": { "type": "ucb1" }, "shares": [0.2, 0.2, 0.1] }""")]
public sealed record WithQuotaOptions : AlgorithmWrapperOptions
{
    [Parameter("The least share of rounds in which each arm is pulled.", Min = 0, Max = 1)]
    public required IReadOnlyList<double> Shares { get; init; }

    [Parameter("The pulls that an arm may be behind.", Min = 0, Max = Limits.Rounds)]
    public double Slack { get; init; }

    // Its promise is about pulls alone, so nothing that happens to means or rewards touches it.
    public override WorldFeatures Serves =>
        NotionsPlugin.WorldsWithPlaces & ~WorldFeatures.Cohorts & ~WorldFeatures.AbsentArms;

    public override void Assess(Problem problem, Assessment assessment)
    {
        ExactShares.Require(Shares, problem);
        base.Assess(problem, assessment);
        if (ExactShares.Of(Shares).All(share => (Int128)share * problem.Arms < ExactShares.One))
            assessment.Claim(0, new QuotaOptions { Shares = Shares, Slack = Math.Ceiling(Slack) });
        else
            assessment.Note($"it claims nothing, because not every share is below 1/{problem.Arms}.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new WithQuota(Algorithm.Create(problem, random), ExactShares.Of(Shares), ExactShares.UnitsOf(Slack));
}

/// <summary>After Patil, Ghalme, Nair and Narahari (2020). The manual proves its claim.</summary>
internal sealed class WithQuota(IAlgorithm inner, long[] shares, Int128 slack) : AlgorithmWrapper(inner)
{
    private readonly Int128[] deficits = new Int128[shares.Length];
    private readonly int[] furthestBehind = new int[shares.Length];
    private int behindCount;

    public override void Decide(Contexts contexts, Distribution distribution)
    {
        if (behindCount > 0)
            distribution.SetUniform(furthestBehind.AsSpan(0, behindCount));
        else
            base.Decide(contexts, distribution);
    }

    public override void Learn(Feedback feedback)
    {
        base.Learn(feedback);
        if (feedback.Pulled.IsEmpty)
            return;
        deficits[feedback.Pulled[0]] -= ExactShares.One;
        Int128 largest = slack;
        behindCount = 0;
        for (int arm = 0; arm < shares.Length; arm++)
        {
            var deficit = deficits[arm] += shares[arm];
            if (deficit <= slack || deficit < largest)
                continue;
            behindCount = deficit > largest ? 0 : behindCount;
            furthestBehind[behindCount++] = arm;
            largest = deficit;
        }
    }
}
