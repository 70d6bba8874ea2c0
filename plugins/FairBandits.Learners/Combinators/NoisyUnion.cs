namespace FairBandits.Learners;

[Component("noisy-union", "Learns whatever any one of its learners can. Those that disagree duel on the labels.",
    Example = """{ "learners": ["ellipsoid", "coin"], "epsilon": 0.5 }""")]
public sealed record NoisyUnionOptions : AnyRightOptions
{
    public override double Bound(Problem problem)
    {
        double pairs = Learners.Count * (Learners.Count - 1) / 2.0;
        return base.Bound(problem) + pairs * (Math.Floor(4 * Deficit(problem) / Epsilon) + 1);
    }

    public override ILearner Create(Problem problem, RandomStream random) =>
        new NoisyUnion(new Panel(Members(problem), random), Epsilon, Deficit(problem));

    private protected override LearnerOptions Tune(LearnerOptions member) =>
        member with { Epsilon = Epsilon / 4, Delta = Delta / 2 };

    /// <summary>The b below which a right member's score falls with chance at most δ/2k for each rival.</summary>
    private double Deficit(Problem problem) =>
        2 * Math.Pow(problem.Rewards.Scale, 2) * Math.Log(2 * Learners.Count / Delta)
        / Math.Max(Epsilon - 4 * RoundingAllowance, RoundingAllowance);
}

internal sealed class NoisyUnion(Panel panel, double epsilon, double deficit) : ILearner, IDisposable
{
    private readonly Dictionary<(int Member, int Rival), double> scores = [];

    public double? Predict(ReadOnlySpan<double> context)
    {
        panel.Ask(context);
        return panel.Span <= 1.5 * epsilon ? panel.Midpoint : null;
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        panel.Ask(context);
        if (panel is not { Extremes: var (low, high), Midpoint: { } midpoint })
        {
            panel.Teach(context, label);
            return;
        }

        Score(high, low, label - midpoint);
        Score(low, high, midpoint - label);
    }

    public void Dispose() => panel.Dispose();

    private void Score(int member, int rival, double lead)
    {
        double score = scores[(member, rival)] = scores.GetValueOrDefault((member, rival)) + lead - epsilon / 4;
        if (score < -deficit)
            panel.Remove(member);
    }
}
