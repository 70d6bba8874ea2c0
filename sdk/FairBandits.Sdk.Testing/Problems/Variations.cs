namespace FairBandits.Sdk.Testing;

/// <summary>Changes a problem a little, in the ways that tend to turn a near miss into a violation.</summary>
internal sealed class Variations(Sketcher sketcher, RandomStream random)
{
    private const int MostArms = 1000;

    /// <summary>It makes one to three changes, and the result may be no valid environment.</summary>
    public Probe Of(Probe probe)
    {
        for (int changes = random.Pick(1, 1, 2, 3); changes > 0; changes--)
        {
            probe = probe.Environment is TestProblem problem && random.Chance(0.7)
                ? Edit(probe, problem)
                : random.Pick([.. OfRun(probe)]);
        }

        return probe;
    }

    private static Probe Lengthen(Probe probe, double factor) => probe with
    {
        Rounds = (long)Math.Clamp((probe.Rounds * factor).Rounded(), 1, Math.Max(probe.Rounds, Scout.LongestHorizon)),
        MostWork = probe.MostWork * factor,
    };

    private double Factor() => random.Pick(0.25, 0.5, 0.7, 1.4, 2, 4);

    private IEnumerable<Probe> OfRun(Probe probe)
    {
        yield return Lengthen(probe, Factor());
        yield return Lengthen(probe, random.Pick(3, 10));
        if (Dials.ValueOf(probe.Component, "delta") is { } delta)
        {
            yield return probe.Dial("delta", Math.Max(1e-15, delta / random.Pick(2, 5, 10)).Rounded(1));
            yield return probe.Dial("delta", Math.Min(0.2, delta * random.Pick(2, 5)).Rounded(1));
        }

        if (Dials.ValueOf(probe.Component, "epsilon") is > 0 and < 1e6 and var epsilon)
        {
            yield return probe.Dial("epsilon", (epsilon * Factor()).Rounded());
            yield return Lengthen(probe.Dial("epsilon", (epsilon / 2).Rounded()), 4);
        }
    }

    private Probe Edit(Probe probe, TestProblem problem)
    {
        var edited = random.Pick([.. OfArms(problem), .. OfValues(problem), .. OfWorld(problem, probe.Rounds)])();
        double growth = random.Chance(0.5) ? (double)edited.Functions.Length / problem.Functions.Length : 1;
        return Lengthen(probe with { Environment = edited }, growth);
    }

    private IEnumerable<Func<TestProblem>> OfArms(TestProblem problem)
    {
        int arms = problem.Functions.Length;
        if (arms < 2)
            yield break;
        int[] all = arms.Times(arm => arm);
        int one = random.NextInt(arms), other = random.NextInt(arms);
        yield return () => problem.WithArms(arms.Times(arm => arm == one ? other : arm));
        yield return () => problem.WithArms(arms.Times(_ => one));
        yield return () => problem.WithArms(random.Shuffled(all));
        yield return () => problem.WithArms([.. random.Shuffled(all).Take(Math.Max(2, arms / 2)).Order()]);
        yield return () => problem.WithArms([.. all, one]);
        if (2 * arms > MostArms)
            yield break;
        yield return () => problem.WithArms([.. all, .. all]);

        // A copy that lies clear above the first half can go wrong on its own.
        double span = problem.Functions.Max(row => row.Max()) - problem.Functions.Min(row => row.Min());
        bool isBounded = problem.Distribution != TestRewards.Gaussian;
        double[][] lower = isBounded ? problem.Functions.Map(value => value / 2) : problem.Functions;
        double lift = isBounded ? 0.5 : (span + 10 * problem.Spread).Rounded();
        yield return () => problem with { Functions = [.. lower, .. lower.Map(value => (value + lift).Rounded(14))] };
    }

    private IEnumerable<Func<TestProblem>> OfValues(TestProblem problem)
    {
        double pivot = random.Pick(random.Pick(problem.Functions));
        yield return () => problem.Stretched(pivot, Factor());
        yield return () => problem.Stretched(random.Pick(0, 0, 1, 0.5), Factor());
        if (problem.Distribution is TestRewards.Gaussian or TestRewards.Beta)
            yield return () => problem with { Spread = Math.Clamp(problem.Spread * Factor(), 1e-4, 1e4).Rounded() };
    }

    private IEnumerable<Func<TestProblem>> OfWorld(TestProblem problem, long rounds)
    {
        int arms = problem.Functions.Length;
        if (problem.Contexts.Length > 1)
            yield return () => sketcher.Circumstances.WithOrder(problem, rounds);
        if (problem.HasUnevenNoise || problem.Distribution is TestRewards.Beta or TestRewards.Gaussian)
            yield return () => sketcher.Circumstances.WithUnevenNoise(problem, rounds);
        double factor = Factor();
        if (problem.Delay.Max() is > 0 and < 25_000)
            yield return () => problem with { Delay = [.. problem.Delay.Select(delay => (long)(delay * factor))] };
        if (problem.Availability.Min() < 1)
            yield return () => problem with { Availability = arms.Times(_ => random.Pick(0.01, 0.1, 0.5, 1)) };
        if (problem.Places > 1)
            yield return () => problem with { Places = 1 + random.NextInt(arms) };
    }
}
