using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class MyComponentPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddComponent<MyComponentOptions>();
}

// A reducer is an algorithm with a learner among its parameters, or a learner with an algorithm among them.
[Component("my-component", "Plays the arms whose learners abstain, or else the best prediction. Not fair.",
    Example = """{ "learner": { "type": "coin" } }""")]
public sealed record MyComponentOptions : AlgorithmOptions
{
    [Parameter("The KWIK learner; each arm gets its own.")]
    public required LearnerOptions Learner { get; init; }

    // Passes on the learner's refusals and warnings.
    public override void Assess(Problem problem, Assessment assessment) =>
        assessment.Include("learner", inner => Learner.Assess(problem, inner));

    // To choose the learner's accuracy yourself, create it from `Learner with { Epsilon = …, Delta = … }`.
    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new State(new StateArray<ILearner>(problem.Arms, _ => Learner.Create(problem, random)));

    private sealed class State(StateArray<ILearner> learners) : IAlgorithm, IDisposable
    {
        private readonly double[] scores = new double[learners.Length];

        public void Decide(Contexts contexts, Distribution distribution)
        {
            for (int arm = 0; arm < learners.Length; arm++)
                scores[arm] = learners[arm].Predict(contexts[arm]) ?? double.PositiveInfinity;
            distribution.SetBest(scores);
        }

        // A KWIK learner gets a label only where it abstains.
        public void Learn(Contexts contexts, int arm, double reward)
        {
            if (learners[arm].Predict(contexts[arm]) is null)
                learners[arm].Learn(contexts[arm], reward);
        }

        // A learner may hold a file or a process.
        public void Dispose() => learners.Dispose();
    }
}
