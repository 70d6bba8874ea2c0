namespace FairBandits.Simulation;

/// <summary>Lets a loop play a sampler. What it decides is only its draw, and is never judged as a distribution.</summary>
internal sealed class SampledPlay(ISampler sampler, Problem problem, RandomStream choices) : IFeedbackAlgorithm
{
    private readonly Distribution drawn = new(problem.Arms);
    private readonly int[] members = new int[problem.MostPulls];

    /// <summary>The arms that get the places of a round.</summary>
    public ReadOnlySpan<int> Draw(Contexts contexts, RandomStream random)
    {
        var cohort = members.AsSpan(0, contexts.Places);
        if (contexts.IsPlain)
        {
            cohort[0] = sampler.Draw(contexts, random);
            if ((uint)cohort[0] >= (uint)contexts.Arms)
                throw new NonsenseException($"it drew arm index {cohort[0]}, outside 0 to {contexts.Arms - 1}.");
        }
        else if (!cohort.IsEmpty)
        {
            sampler.DrawCohort(contexts, random, drawn.For(contexts));
            if (drawn.Support.IsEmpty && problem.AcceptanceCost is null)
                throw new NonsenseException("DrawCohort set no arms.");
            return drawn.Sample(random, cohort);
        }

        return cohort;
    }

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform(Draw(contexts, choices));

    public void Learn(Contexts contexts, int arm, double reward) => sampler.Learn(contexts, arm, reward);

    public void Learn(Feedback feedback) => feedback.Teach(sampler);
}
