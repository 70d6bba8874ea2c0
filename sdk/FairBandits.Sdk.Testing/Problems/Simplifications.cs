namespace FairBandits.Sdk.Testing;

/// <summary>The ways to make a failing problem smaller or plainer. Each list starts with the boldest.</summary>
internal static class Simplifications
{
    private const int MostSingleRemovals = 8;

    /// <summary>Each step takes a problem, and the round by which its failure showed.</summary>
    public static IEnumerable<Func<Probe, long, IEnumerable<Probe>>> For(ComponentOptions original) =>
    [
        FewerRounds,
        (probe, _) => probe.Withheld > 0 ? [probe with { Withheld = 0 }] : [],
        Editing(Defaults),
        Editing(
            problem => Subsets(problem.Functions.Length, original is LearnerOptions ? 1 : 2).Select(problem.WithArms)),
        Editing(problem => Subsets(problem.Contexts.Length, 1).Select(problem.WithContexts)),
        Editing(FewerDimensions),
        (probe, _) => ((string[])["delta", "epsilon"])
            .Select(name => probe.Dial(name, Dials.ValueOf(original, name)))
            .Where(dialled => dialled.Component != probe.Component),
        Editing(RounderNumbers),
    ];

    private static Func<Probe, long, IEnumerable<Probe>> Editing(Func<TestProblem, IEnumerable<TestProblem>> edit) =>
        (probe, _) => probe.Environment is TestProblem problem
            ? edit(problem).Where(edited => edited.ToJson() != problem.ToJson())
                .Select(edited => probe with { Environment = edited })
            : [];

    private static IEnumerable<Probe> FewerRounds(Probe probe, long shownBy)
    {
        long roundedDown = probe.Rounds - probe.Rounds % (long)Math.Pow(10, Math.Floor(Math.Log10(probe.Rounds)));
        long[] tries =
            [RoundUp(shownBy), RoundUp(10 * shownBy), RoundUp(probe.Rounds / 12), RoundUp(probe.Rounds / 3)];
        return tries.Append(roundedDown).Distinct().Order()
            .Where(rounds => rounds >= shownBy / 3 && rounds < probe.Rounds)
            .Select(rounds => probe with { Rounds = rounds });
    }

    /// <summary>The next of 1, 2, 5, 10, 20, ….</summary>
    private static long RoundUp(long rounds)
    {
        long power = (long)Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, rounds))));
        return rounds <= power ? power : rounds <= 2 * power ? 2 * power : rounds <= 5 * power ? 5 * power : 10 * power;
    }

    private static IEnumerable<TestProblem> Defaults(TestProblem problem) => problem.Choices()
        .Where(choice => choice.Parameter.Property.Name is not (nameof(problem.Functions) or nameof(problem.Contexts)))
        .Select(choice => problem.With(choice.Parameter, choice.Default));

    private static IEnumerable<TestProblem> FewerDimensions(TestProblem problem) =>
        Subsets(problem.IsTable ? 0 : problem.Functions[0].Length, 1).Select(kept => problem with
        {
            Functions = Array.ConvertAll(problem.Functions, row => row.Take(kept)),
            Contexts = Array.ConvertAll(problem.Contexts, context => context.Take(kept)),
        });

    private static IEnumerable<TestProblem> RounderNumbers(TestProblem problem)
    {
        yield return problem with { Functions = problem.Functions.Map(_ => 0.5) };
        yield return problem with { Functions = Array.ConvertAll(problem.Functions, _ => problem.Functions[0]) };
        foreach (int digits in (int[])[1, 2, 3, 5])
        {
            yield return problem with { Functions = problem.Functions.Map(value => value.Rounded(digits)) };

            // Towards zero, so that no context grows longer.
            double Truncate(double value) =>
                Math.Round(value + Math.CopySign(1e-12, value), digits, MidpointRounding.ToZero) + 0.0;

            yield return problem with { Contexts = problem.Contexts.Map(Truncate) };
        }
    }

    /// <summary>Ever larger parts of 0, …, count − 1.</summary>
    private static IEnumerable<int[]> Subsets(int count, int fewest)
    {
        int[] all = count.Times(index => index);
        int[] sizes = [fewest, count / 4, (count + 1) / 2, count - count / 4, count - count / 10];
        foreach (int size in sizes.Distinct().Where(size => size >= fewest && size < count - 1))
        {
            yield return all[..size];
            yield return all[^size..];
            if (size > 1)
                yield return size.Times(index => index * (count - 1) / (size - 1));
        }

        for (int left = 0; left < Math.Min(count, MostSingleRemovals) && count > fewest; left++)
        {
            int removed = left % 2 == 0 ? count - 1 - left / 2 : left / 2;
            yield return [.. all.Where(index => index != removed)];
        }
    }
}
