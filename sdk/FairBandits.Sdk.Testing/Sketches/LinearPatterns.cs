namespace FairBandits.Sdk.Testing;

/// <summary>Draws weights, and sequences of contexts that are hard for whatever learns linear functions.</summary>
internal sealed class LinearPatterns(RandomStream random)
{
    private const int Digits = 3;
    // Rounding to those digits must not carry a length or a mean past 1.
    private const double NearlyOne = 0.99;
    private const int MostContexts = 80;

    /// <summary>Adds weights for contexts that are uniform on [0,1]ᵈ/√d.</summary>
    public Sketch WithWeights(Sketch sketch, int arms, int dimension)
    {
        var rows = Weights(arms, dimension, isSigned: !sketch.IsBounded);
        double highest = rows.Max(row => row.Sum()) / Math.Sqrt(dimension);
        return sketch with { Rows = Scale(rows, sketch, highest) };
    }

    public Sketch WithSequence(Sketch sketch, int arms, int dimension)
    {
        bool isSigned = random.Chance(0.5);
        var contexts = Contexts(dimension, isSigned);
        var rows = Weights(arms, dimension, isSigned);
        if (random.Chance(0.2))
            rows = [.. rows.Select(_ => contexts[0])];
        if (isSigned && sketch.IsBounded)
        {
            // A constant first coordinate lifts every mean above 0.
            contexts = Array.ConvertAll(contexts, context =>
                Array.ConvertAll(WithFirst(context, 1), value => 0.7 * value));
            rows = Array.ConvertAll(rows, row => WithFirst(row, 1.02));
        }

        contexts = Array.ConvertAll(contexts, context => Array.ConvertAll(context, value => value.Rounded(Digits + 3)));
        double highest = rows.Max(row => contexts.Max(context => VectorMath.Dot(row, context)));
        return WithOrder(sketch with { Contexts = contexts, Rows = Scale(rows, sketch, highest) });

        static double[] WithFirst(double[] vector, double first) => [first, .. vector[1..]];
    }

    /// <summary>Chooses how a sketch's contexts follow each other.</summary>
    public Sketch WithOrder(Sketch sketch)
    {
        int count = sketch.Contexts.Length, thin = random.NextInt(count);
        double share = Math.Max(1, (double)sketch.Rounds / count);
        long stay = Whole(random.AnyScale(1, share));
        long[] stays = random.NextInt(5) switch
        {
            0 or 1 => count.Times(_ => 1L),
            2 => count.Times(_ => stay),
            3 => count.Times(_ => Whole(random.AnyScale(1, share))),
            // The first contexts take most of the run, and then the others come as a surprise.
            _ => count.Times(index => index <= thin / 2 ? Whole(0.7 * sketch.Rounds / (thin / 2 + 1)) : 1),
        };
        return sketch with
        {
            Stays = stays,
            IsMixed = random.Chance(0.3),
            IsShared = sketch.Arms == 1 || random.Chance(0.65),
        };

        static long Whole(double rounds) => (long)Math.Max(1, rounds.Rounded(1));
    }

    private static double[] Scaled(double[] vector, double factor) =>
        Array.ConvertAll(vector, value => (value * factor).Rounded(Digits));

    private double[][] Contexts(int dimension, bool isSigned)
    {
        int wanted = random.Pick(1, 2, dimension, dimension + 1, 2 * dimension, 4 * dimension, 30);
        int count = Math.Min(MostContexts, wanted);
        double[] main = Direction(dimension, isSigned);
        double[][] axes = dimension.Times(axis => dimension.Times(index => index == axis ? 1.0 : 0));
        double[][] contexts = random.NextInt(7) switch
        {
            0 => axes,
            // Errors along the axes add up in a direction between them.
            1 or 2 => [.. axes, .. Math.Min(count, 20).Times(_ => Diagonal(dimension, isSigned))],
            3 =>
            [
                .. count.Times(_ => Scaled(main, random.AnyScale(0.01, 1))).OrderBy(context => context.Sum(Math.Abs)),
                main,
            ],
            4 => NearlyCollinear(main, count, isSigned),
            _ => count.Times(_ => Direction(dimension, isSigned)),
        };
        return random.NextDouble() switch
        {
            < 0.1 => [.. contexts, new double[dimension]],
            < 0.2 => [.. contexts.Select(context => Scaled(context, random.AnyScale(0.01, 1)))],
            < 0.3 when random.AnyScale(0.001, 0.5) is var length =>
                [.. contexts.Select(context => Scaled(context, length))],
            _ => contexts,
        };
    }

    private double[][] NearlyCollinear(double[] main, int count, bool isSigned)
    {
        double gap = random.AnyScale(1e-4, 0.3).Rounded(1);
        double[][] aside = count.Times(_ => Direction(main.Length, isSigned));
        var tilted = aside.Select(other => main.Zip(other, (along, off) => (1 - gap) * along + gap * off).ToArray());
        return [main, .. tilted, aside[0]];
    }

    private double[][] Weights(int arms, int dimension, bool isSigned)
    {
        double[] common = Direction(dimension, isSigned);
        double gap = random.AnyScale(0.003, 0.5);
        Func<double[]> draw = random.NextInt(5) switch
        {
            0 or 1 => () => common,
            2 => () => [.. common.Zip(Direction(dimension, isSigned), (shared, own) => (1 - gap) * shared + gap * own)],
            3 => () => random.Chance(0.7) ? common : Scaled(common, 1 - gap),
            _ => () => Direction(dimension, isSigned),
        };
        return arms.Times(_ => draw());
    }

    /// <summary>Weights that are short, of length 1, or as long as the range of the means allows.</summary>
    private double[][] Scale(double[][] rows, Sketch sketch, double highestMean)
    {
        double longest = sketch.IsBounded
            ? Math.Min(1e3, NearlyOne / Math.Max(highestMean, 1e-9))
            : random.AnyScale(1, 1000);
        double factor = random.NextDouble() switch
        {
            < 0.3 => Math.Min(1, longest),
            < 0.6 => longest,
            < 0.8 => longest / 2,
            < 0.97 => Math.Min(1, longest) * random.AnyScale(0.01, 1),
            _ => 0,
        };
        return Array.ConvertAll(rows, row => Scaled(row, factor));
    }

    private double[] Direction(int dimension, bool isSigned)
    {
        if (random.Chance(0.2))
            return Diagonal(dimension, isSigned);
        int sure = random.NextInt(dimension);
        double density = random.Pick(0, 0.3, 1, 1, 1);
        double[] vector = dimension.Times(index => index == sure || random.Chance(density) ? random.NextGaussian() : 0);
        if (!isSigned)
            vector = Array.ConvertAll(vector, Math.Abs);
        return Scaled(vector, NearlyOne / Math.Sqrt(VectorMath.Dot(vector, vector)));
    }

    private double[] Diagonal(int dimension, bool isSigned) =>
        Scaled(dimension.Times(_ => isSigned ? random.Pick(-1.0, 1.0) : 1), NearlyOne / Math.Sqrt(dimension));
}
