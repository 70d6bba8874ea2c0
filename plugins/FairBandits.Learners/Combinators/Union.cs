namespace FairBandits.Learners;

[Component("union",
    "Learns without noise whatever any one of its learners can, by dropping those that a label refutes.",
    Example = """{ "learners": ["span", "conjunction", "coin"] }""")]
public sealed record UnionOptions : AnyRightOptions
{
    public override void Assess(Problem problem, Assessment assessment)
    {
        problem.RequireNoiseless("\"noisy-union\"");
        base.Assess(problem, assessment);
    }

    public override ILearner Create(Problem problem, RandomStream random) =>
        new Union(new Panel(Members(problem), random), (Epsilon + RoundingAllowance) / 2);

    // With its own allowance for rounding, a right member is then within half of what the union may be off by.
    private protected override LearnerOptions Tune(LearnerOptions member) =>
        member with { Epsilon = Math.Max(0, Epsilon - RoundingAllowance) / 2, Delta = Delta };
}

/// <param name="panel">The members.</param>
/// <param name="tolerance">The most that a right member is off by.</param>
internal sealed class Union(Panel panel, double tolerance) : ILearner, IDisposable
{
    public double? Predict(ReadOnlySpan<double> context)
    {
        panel.Ask(context);
        return panel.Span <= 2 * tolerance ? panel.Midpoint : null;
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        panel.Ask(context);
        panel.Teach(context, label);
        for (int member = 0; member < panel.Count; member++)
        {
            if (panel[member] is { } prediction && Math.Abs(prediction - label) > tolerance)
                panel.Remove(member);
        }
    }

    public void Dispose() => panel.Dispose();
}
