namespace FairBandits.Baselines;

[Component("uniform", "Plays all arms equally for ever: always fair, and never learns.")]
public sealed record UniformOptions : AlgorithmOptions
{
    public override double? ClaimedDelta => 0;

    public override WorldFeatures Serves => WorldFeatures.All | WorldFeatures.Merit | Scoring.Worlds;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Uniform();
}

internal sealed class Uniform : ILeapingAlgorithm
{
    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

    public void Learn(Contexts contexts, int arm, double reward)
    {
    }

    public bool CanLeap(Leap leap) => true;

    public void Learn(Leap leap)
    {
    }
}
