namespace FairBandits.Sdk.Testing;

/// <summary>Changes a problem a little, in the ways that tend to turn a near miss into a violation.</summary>
internal sealed class Variations(RandomStream random)
{
    private const int MostArms = 1000;

    /// <summary>It makes one to three changes, and the result may be no valid environment.</summary>
    public Sketch Of(Sketch sketch, ComponentOptions component)
    {
        for (int changes = random.Pick(1, 1, 2, 3); changes > 0; changes--)
        {
            var change = random.Pick(
                [.. OfRun(sketch, component), .. OfArms(sketch), .. OfValues(sketch), .. OfWorld(sketch)]);
            sketch = change();
        }

        return sketch;
    }

    private double Factor() => random.Pick(0.25, 0.5, 0.7, 1.4, 2, 4);

    private IEnumerable<Func<Sketch>> OfRun(Sketch sketch, ComponentOptions component)
    {
        yield return () => Lengthen(sketch, Factor());
        yield return () => Lengthen(sketch, random.Pick(3, 10));
        if (Dials.ValueOf(component, "delta") is { } delta)
        {
            yield return () => sketch with { Delta = Math.Max(1e-15, delta / random.Pick(2, 5, 10)).Rounded(1) };
            yield return () => sketch with { Delta = Math.Min(0.2, delta * random.Pick(2, 5)).Rounded(1) };
        }

        if (Dials.ValueOf(component, "epsilon") is > 0 and var epsilon)
        {
            yield return () => WithEpsilon(sketch, Factor());
            yield return () => Lengthen(WithEpsilon(sketch, 0.5), 4);
        }

        Sketch WithEpsilon(Sketch before, double factor) =>
            before with { Epsilon = Math.Min(epsilon * factor, sketch.IsBounded ? 0.9 : 1e6).Rounded() };
    }

    private static Sketch Lengthen(Sketch sketch, double factor) => sketch with
    {
        Rounds = (long)Math.Clamp((sketch.Rounds * factor).Rounded(), 1, Math.Max(sketch.Rounds, Scout.LongestHorizon)),
        MostWork = sketch.MostWork * factor,
    };

    private IEnumerable<Func<Sketch>> OfArms(Sketch sketch)
    {
        int arms = sketch.Rows.Length;
        if (arms < 2)
            yield break;
        int[] all = arms.Times(arm => arm);
        int one = random.NextInt(arms), other = random.NextInt(arms);
        yield return () => sketch.WithArms(all.Select(arm => arm == one ? other : arm));
        yield return () => sketch.WithArms(all.Select(_ => one));
        yield return () => sketch.WithArms(random.Shuffled(all));
        yield return () => sketch.WithArms(random.Shuffled(all).Take(Math.Max(2, arms / 2)).Order());
        yield return () => sketch.WithArms([.. all, one]);
        if (2 * arms > MostArms)
            yield break;
        yield return () => sketch.WithArms([.. all, .. all]);
        yield return () => Lengthen(sketch.WithArms([.. all, .. all]), 2);
        if (sketch.Family == Family.FixedMeans)
            yield return () => Lengthen(WithCopyAbove(sketch.WithArms([.. all, .. all])), random.Pick(2, 4));
    }

    /// <summary>Lifts the second half of the arms clear of the first, so that each half can go wrong alone.</summary>
    private static Sketch WithCopyAbove(Sketch doubled)
    {
        double[] means = Array.ConvertAll(doubled.Rows, row => row[0]);
        double lift = (means.Max() - means.Min() + (doubled.IsBounded ? 0.3 : 10 * doubled.Spread)).Rounded();
        double squeeze = doubled.IsBounded ? Math.Min(1, 0.99 / (means.Max() + lift)).Rounded(3) : 1;
        return doubled with { Rows = means.Length.Times(arm => new[] { Moved(arm) }) };

        double Moved(int arm) => ((means[arm] + (2 * arm < means.Length ? 0 : lift)) * squeeze).Rounded(14);
    }

    private IEnumerable<Func<Sketch>> OfValues(Sketch sketch)
    {
        if (sketch.Family is Family.Given or Family.Lending or Family.Conjunction)
            yield break;
        double factor = Factor(), pivot = random.Pick(random.Pick(sketch.Rows));
        yield return () => Stretch(0);
        yield return () => Stretch(pivot);
        if (sketch.IsBounded && sketch.Family is not (Family.Linear or Family.Sequence))
        {
            yield return () => Stretch(1);
            yield return () => sketch.WithValues(value => Math.Round(Math.Clamp(value + (0.5 - pivot) / 2, 0, 1), 12));
        }

        if (sketch.Noise is Noise.Gaussian or Noise.Beta)
            yield return () => sketch with { Spread = Math.Clamp(sketch.Spread * factor, 1e-4, 1e4).Rounded() };

        Sketch Stretch(double from) =>
            sketch.WithValues(value => Math.Clamp(from + ((value - from) * factor).Rounded(4), -1e9, 1e9).Rounded(14));
    }

    private IEnumerable<Func<Sketch>> OfWorld(Sketch sketch)
    {
        if (sketch.Contexts.Length > 0)
            yield return () => new LinearPatterns(random).WithOrder(sketch);
        if (sketch.Family == Family.Linear && sketch.Rows[0].Length <= 32)
        {
            yield return () => (sketch with { Rows = [.. sketch.Rows.Select(row => row.Concat(row).ToArray())] })
                .WithValues(Shorten);
        }

        if (sketch.Delay > 0)
            yield return () => sketch with { Delay = Math.Ceiling(Math.Min(sketch.Delay * Factor(), 1e5)) };
        if (sketch.Availability.Length > 0)
            yield return () => sketch with { Availability = sketch.Arms.Times(_ => random.Pick(0.01, 0.1, 0.5, 1)) };
        if (sketch.Places > 1)
            yield return () => sketch with { Places = 1 + random.NextInt(sketch.Arms) };

        static double Shorten(double weight) => (0.7 * weight).Rounded(3);
    }
}
