namespace FairBandits.Sdk.Testing;

/// <summary>
/// The ways to make a failing problem smaller or plainer. Each list is tried in order, boldest first.
/// </summary>
internal static class Simplifications
{
    private const int MostSingleRemovals = 8;

    /// <summary>The steps for a problem on which the failure showed by a given round.</summary>
    public static IReadOnlyList<Func<Sketch, long, IEnumerable<Sketch>>> All(int fewestArms) =>
    [
        FewerRounds,
        (sketch, _) => PlainerWorld(sketch),
        (sketch, _) => FewerArms(sketch, fewestArms),
        (sketch, _) => FewerContexts(sketch),
        (sketch, _) => FewerDimensions(sketch),
        (sketch, _) => OwnParameters(sketch),
        (sketch, _) => RounderNumbers(sketch),
    ];

    private static IEnumerable<Sketch> FewerRounds(Sketch sketch, long shownBy)
    {
        long[] tries =
        [
            RoundUp(shownBy), RoundUp(10 * shownBy),
            RoundUp(sketch.Rounds / 12), RoundUp(sketch.Rounds / 3), RoundDown(),
        ];
        return tries.Distinct().Order().Where(rounds => rounds >= shownBy / 3 && rounds < sketch.Rounds)
            .Select(rounds => sketch with { Rounds = rounds });

        long RoundDown() => sketch.Rounds - sketch.Rounds % (long)Math.Pow(10, Math.Floor(Math.Log10(sketch.Rounds)));
    }

    /// <summary>The next of 1, 2, 5, 10, 20, ….</summary>
    private static long RoundUp(long rounds)
    {
        long power = (long)Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, rounds))));
        return rounds <= power ? power : rounds <= 2 * power ? 2 * power : rounds <= 5 * power ? 5 * power : 10 * power;
    }

    private static IEnumerable<Sketch> PlainerWorld(Sketch sketch)
    {
        if (sketch.Delay > 0)
            yield return sketch with { Delay = 0 };
        if (sketch.Availability.Length > 0)
            yield return sketch with { Availability = [] };
        if (sketch.Availability.Length > 1)
            yield return sketch with { Availability = [0.5] };
        if (sketch.Places > 1)
            yield return sketch with { Places = 1 };
        if (sketch.Places > 2)
            yield return sketch with { Places = 2 };
        if (sketch is { Leaps: true, Rounds: <= 10_000_000 })
            yield return sketch with { Leaps = false };
        if (sketch.Noise is not Noise.Bernoulli && sketch.Family != Family.Conjunction)
            yield return sketch with { Noise = Noise.Bernoulli };
        if (sketch.IsMixed)
            yield return sketch with { IsMixed = false };
        if (!sketch.IsShared)
            yield return sketch with { IsShared = true };
        if (sketch.Contexts.Length > 0 && sketch.Stays.Any(stay => stay > 1))
            yield return sketch with { Stays = sketch.Stays.Length.Times(_ => 1L) };
    }

    private static IEnumerable<Sketch> FewerArms(Sketch sketch, int fewest) =>
        Subsets(sketch.Rows.Length, fewest).Select(sketch.WithArms);

    private static IEnumerable<Sketch> FewerContexts(Sketch sketch) =>
        Subsets(sketch.Contexts.Length, 1).Select(kept => sketch with
        {
            Contexts = Take(sketch.Contexts, kept),
            Stays = Take(sketch.Stays, kept),
            Rows = sketch.Family == Family.Table ? Array.ConvertAll(sketch.Rows, row => Take(row, kept)) : sketch.Rows,
        });

    private static IEnumerable<Sketch> FewerDimensions(Sketch sketch) => sketch.Family switch
    {
        Family.Linear or Family.Sequence => Subsets(sketch.Rows[0].Length, 1).Select(kept => sketch with
        {
            Rows = Array.ConvertAll(sketch.Rows, row => Take(row, kept)),
            Contexts = Array.ConvertAll(sketch.Contexts, context => Take(context, kept)),
        }),
        Family.Conjunction => Subsets(sketch.Variables, 1).Select(kept => sketch with
        {
            Variables = kept.Length,
            Rows = Array.ConvertAll(sketch.Rows, target => target
                .Select(variable => Array.IndexOf(kept, (int)variable - 1) + 1.0)
                .Where(variable => variable > 0)
                .ToArray()),
        }),
        _ => [],
    };

    private static IEnumerable<Sketch> OwnParameters(Sketch sketch)
    {
        if (sketch.Delta is not null)
            yield return sketch with { Delta = null };
        if (sketch.Epsilon is not { } epsilon)
            yield break;
        yield return sketch with { Epsilon = null };
        if (epsilon.Rounded(1) != epsilon)
            yield return sketch with { Epsilon = epsilon.Rounded(1) };
    }

    private static IEnumerable<Sketch> RounderNumbers(Sketch sketch)
    {
        if (sketch.Noise == Noise.Gaussian && sketch.Spread != 1)
            yield return sketch with { Spread = 1 };
        if (sketch.Family is Family.Conjunction or Family.Lending)
            yield break;
        if (sketch.Family == Family.FixedMeans && sketch.Rows.Any(row => row[0] != 0.5))
            yield return sketch.WithValues(_ => 0.5);
        if (sketch.Rows.Any(row => !row.SequenceEqual(sketch.Rows[0])))
            yield return sketch with { Rows = Array.ConvertAll(sketch.Rows, _ => sketch.Rows[0]) };
        foreach (int digits in (int[])[1, 2, 3, 5])
        {
            if (sketch.Rows.Any(row => row.Any(value => value.Rounded(digits) != value)))
                yield return sketch.WithValues(value => value.Rounded(digits));

            // Towards zero, so that no context grows longer than 1.
            double Truncate(double value) =>
                Math.Round(value + Math.CopySign(1e-12, value), digits, MidpointRounding.ToZero) + 0.0;

            var contexts = Array.ConvertAll(sketch.Contexts, context => Array.ConvertAll(context, Truncate));
            var changed = contexts.Zip(sketch.Contexts).Where(pair => !pair.First.SequenceEqual(pair.Second));
            if (sketch.Family == Family.Sequence && changed.Any())
                yield return sketch with { Contexts = contexts };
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

    private static T[] Take<T>(T[] items, int[] kept) => Array.ConvertAll(kept, index => items[index]);
}
