namespace FairBandits.Sdk.Testing;

/// <summary>The fixed test problems.</summary>
internal static class Probes
{
    public static IEnumerable<Probe> For(ComponentOptions component, Library library)
    {
        var blank = new Probe(library, component);
        var ties = Means(0.3, 0.9, 0.3);
        var listed = new LinearTest { Contexts = [[1, 0], [0, 1]], Shuffled = true, Shared = true, Grouped = true };
        Probe[] classic = component is LearnerOptions
            ?
            [
                On("a fair coin", Means(0.5)),
                // Often taken for 0 by a hasty learner, and further from 0 than the default ε.
                On("an uncommon success", Means(0.15)),
                On("a rare success", Means(0.05)),
            ]
            :
            [
                On("two tied arms", Means(0.5, 0.5)),
                // A chain that is not transitive drops one of the tied arms before the other.
                On("ties below the best arm", Means(0.3, 0.9, 0.3, 0.3)),
                On("near ties", Means(0.49, 0.51, 0.5, 0.8)),
                On("late rewards", ties with { Delay = [50], Jitter = true }, 3000),
                On("cohorts", ties with { Places = 2 }, 3000),
                On("absent arms", ties with { Availability = [0.9, 0.5, 0.2] }, 3000),
                On("any subset accepted", ties with { Cost = 0.25 }, 3000),
                On("all rewards revealed", ties with { Revealed = true }, 3000),
                On("a merit of its own", ties with { Bonus = [0, -0.6, 0.1] }, 3000),
                On("groups, and contexts drawn from a list", listed, 3000),
            ];
        var ofEachClass = library.TestProblems
            .SelectMany(example => new[] { example, example with { Distribution = TestRewards.Constant } }.Distinct())
            .Select(example => On(null, example, 5000));
        var gaussian = On("Gaussian ties", Means(2, -1, -1) with { Distribution = TestRewards.Gaussian });
        return [.. classic, gaussian, .. ofEachClass];

        Probe On(string? label, TestProblem problem, long rounds = 10_000) =>
            blank with { Environment = problem, Label = label, Rounds = rounds };
    }

    private static MeansTest Means(params double[] means) =>
        new() { Functions = [.. means.Select(mean => new[] { mean })] };
}
