using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class RegulatorPlugin : IPlugin
{
    public void Register(IServiceCollection services) =>
        services.AddComponent<RegulatedOptions>().AddComponent<CompliantOptions>();
}

/// <summary>The pairs of similar applicants whose chances differed.</summary>
public sealed record Complaints(IReadOnlyList<(int First, int Second)> Pairs)
{
    public override string ToString() =>
        string.Join(", ", Pairs.Select(pair => $"arms {pair.First + 1} and {pair.Second + 1}"));
}

[Component("regulated", "A regulator reports the pairs of similar applicants that were treated differently.",
    Example = """{ "environment": { "type": "linear", "arms": 3, "dimension": 2 } }""")]
public sealed record RegulatedOptions : EnvironmentWrapperOptions
{
    [Parameter("Applicants whose contexts are at most this far apart are similar. Algorithms are not told.", Min = 0)]
    public double Radius { get; init; } = 0.2;

    protected override World Wrap(World inner, Assessment assessment) =>
        inner with { SendsSignals = true, Create = random => new State(inner, random, Radius) };

    private sealed class State(World world, RandomStream instance, double radius) : EnvironmentWrapper(world, instance)
    {
        public override object? Signal(Tick tick)
        {
            List<(int, int)> pairs = [];
            foreach (int first in tick.Contexts.Present)
            {
                foreach (int second in tick.Contexts.Present)
                {
                    bool differ = Math.Abs(Chance(tick, first) - Chance(tick, second)) > Distribution.Tolerance;
                    if (first < second && differ && Distances.Between(tick.Contexts, first, second) <= radius)
                        pairs.Add((first, second));
                }
            }

            return pairs.Count > 0 ? new Complaints(pairs) : null;
        }

        private static double Chance(Tick tick, int arm) =>
            tick.Distribution?[arm] ?? (tick.Pulled.Contains(arm) ? 1 : 0);
    }
}

[Component("compliant", "Evens another algorithm's chances among applicants as close as any pair complained of.",
    Example = """{ "algorithm": "linucb" }""")]
public sealed record CompliantOptions : AlgorithmWrapperOptions
{
    public override IReadOnlyList<string> Reports => ["complaints", "radius"];

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new State(Algorithm.Create(problem, random), problem.Arms);

    private sealed class State(IAlgorithm inner, int arms) : AlgorithmWrapper(inner), IReporter
    {
        private readonly Distribution wanted = new(arms);
        private double? radius;
        private int complaints;

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            base.Decide(contexts, wanted.For(contexts));
            int[] cluster = [.. Enumerable.Range(0, arms)];
            foreach (int first in contexts.Present)
            {
                foreach (int second in contexts.Present)
                {
                    if (Distances.Between(contexts, first, second) <= radius)
                        cluster.AsSpan().Replace(cluster[second], cluster[first]);
                }
            }

            var chances = Enumerable.Range(0, arms).ToLookup(arm => cluster[arm], arm => wanted[arm]);
            distribution.SetProbabilities([.. cluster.Select(own => chances[own].Average())]);
        }

        public override void Learn(Feedback feedback)
        {
            base.Learn(feedback);
            foreach (var (first, second) in (feedback.Signal as Complaints)?.Pairs ?? [])
            {
                complaints++;
                radius = Math.Max(radius ?? 0, Distances.Between(feedback.Contexts, first, second));
            }
        }

        public double? Report(int index) => index == 0 ? complaints : radius;
    }
}

internal static class Distances
{
    public static double Between(Contexts contexts, int first, int second)
    {
        double squared = 0;
        for (int index = 0; index < contexts.Dimension; index++)
            squared += Math.Pow(contexts[first][index] - contexts[second][index], 2);
        return Math.Sqrt(squared);
    }
}
