// For .ci/platforms. While the file "armed" exists, about half of its runs kill the process.
using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class FragilePlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddComponent<Fragile>();
}

[Component("fragile", "Plays evenly, if it lives.")]
public sealed record Fragile : AlgorithmOptions, IAlgorithm
{
    public override IAlgorithm Create(Problem problem, RandomStream random)
    {
        if (random.NextInt(2) == 0 && File.Exists("armed"))
            Environment.FailFast("On purpose.");
        return this;
    }

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

    public void Learn(Contexts contexts, int arm, double reward)
    {
    }
}
