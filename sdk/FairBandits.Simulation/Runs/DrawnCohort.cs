namespace FairBandits.Simulation;

/// <summary>
/// Lets the loop and the audit draw cohorts from a sampler.
/// As with <c>DrawnArm</c>, a draw is never judged as a distribution.
/// </summary>
internal sealed class DrawnCohort(ISampler sampler, Stage stage, RandomStream choices) : IFeedbackAlgorithm
{
    private readonly Distribution drawn = stage.NewDistribution();
    private readonly int[] members = new int[stage.Means.Length];

    public ReadOnlySpan<int> Draw(RandomStream random)
    {
        var cohort = members.AsSpan(0, stage.Contexts.Places);
        if (cohort.IsEmpty)
            return cohort;
        drawn.Reset();
        sampler.DrawCohort(stage.Contexts, random, drawn);
        if (drawn.Support.IsEmpty)
            throw new NonsenseException("DrawCohort set no arms.");
        drawn.Sample(random, cohort);
        return cohort;
    }

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform(Draw(choices));

    public void Learn(Feedback feedback) => feedback.Teach(sampler);
}
