using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class MyComponentPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddComponent<MyComponentOptions>();
}

// A notion gives each round an amount, 0 for perfect. A rule also gives a verdict, and an algorithm can claim it.
[Component("my-component", "A rule: arms with similar means get similar chances.")]
public sealed record MyComponentOptions : NotionOptions
{
    [Parameter("How far two chances may differ for each unit by which the means do.", Min = 0)]
    public double Slope { get; init; } = 2;

    public override bool IsRule => true;

    // It remembers nothing, so the engine skips the rounds in which nothing changed.
    public override bool IsMemoryless => true;

    public override INotion Create(Problem problem) => new State(Slope);

    private sealed class State(double slope) : INotion
    {
        public Judgement Judge(Tick tick)
        {
            double excess = 0;
            foreach (int i in tick.Contexts.Present)
                foreach (int j in tick.Contexts.Present)
                    excess = Math.Max(excess, tick.Distribution![i] - tick.Distribution[j] - slope * Math.Abs(tick.Means[i] - tick.Means[j]));
            return new Judgement(excess, IsViolated: excess > Distribution.Tolerance);
        }

        // Replay shows these words.
        public string Explain(Tick tick) => $"two chances differ by more than {slope} times the gap between their means.";
    }
}
