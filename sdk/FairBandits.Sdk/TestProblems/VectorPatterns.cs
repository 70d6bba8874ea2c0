namespace FairBandits.Sdk;

/// <summary>Draws weights and contexts of length below 1 that are hard for whatever learns θ·x.</summary>
internal sealed class VectorPatterns(RandomStream random, int dimension, bool isSigned)
{
    /// <summary>Rounding must not carry a length or a mean past 1.</summary>
    public const double NearlyOne = 0.99;

    private const int Digits = 3;
    private const int MostContexts = 80;

    public static double[] Scaled(double[] vector, double factor) =>
        Array.ConvertAll(vector, value => (value * factor).Rounded(Digits));

    public double[][] Contexts()
    {
        int wanted = random.Pick(1, 2, dimension, dimension + 1, 2 * dimension, 4 * dimension, 30);
        int count = Math.Min(MostContexts, wanted);
        double[] main = Direction();
        double[][] axes = dimension.Times(axis => dimension.Times(index => index == axis ? 1.0 : 0));
        double[][] contexts = random.NextInt(8) switch
        {
            0 => axes,
            // Errors along the axes add up in a direction between them.
            1 or 2 => [.. axes, .. Math.Min(count, 20).Times(_ => Diagonal())],
            3 =>
            [
                .. count.Times(_ => Scaled(main, random.AnyScale(0.01, 1))).OrderBy(context => context.Sum(Math.Abs)),
                main,
            ],
            4 => NearlyCollinear(main, count),
            5 => Growing(random.Chance(0.5) ? [main] : axes[..Math.Min(dimension, 3)]),
            _ => count.Times(_ => Direction()),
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

    /// <summary>
    /// Each is new just when the last is known, which is what a bound on abstentions must pay most for.
    /// </summary>
    private double[][] Growing(double[][] directions)
    {
        int steps = MostContexts / 3;
        double shortest = random.AnyScale(0.003, 0.1);
        return [.. directions.SelectMany(direction =>
            steps.Times(step => Scaled(direction, Math.Pow(shortest, 1 - step / (steps - 1.0)))))];
    }

    private double[][] NearlyCollinear(double[] main, int count)
    {
        double gap = random.AnyScale(1e-4, 0.3).Rounded(1);
        double[][] aside = count.Times(_ => Direction());
        var tilted = aside.Select(other => main.Zip(other, (along, off) => (1 - gap) * along + gap * off).ToArray());
        return [main, .. tilted, aside[0]];
    }

    public double[][] Weights(int arms)
    {
        double[] common = Direction();
        double gap = random.AnyScale(0.003, 0.5);
        Func<double[]> draw = random.NextInt(5) switch
        {
            0 or 1 => () => common,
            2 => () => [.. common.Zip(Direction(), (shared, own) => (1 - gap) * shared + gap * own)],
            3 => () => random.Chance(0.7) ? common : Scaled(common, 1 - gap),
            _ => () => Direction(),
        };
        return arms.Times(_ => draw());
    }

    private double[] Direction()
    {
        if (random.Chance(0.2))
            return Diagonal();
        int sure = random.NextInt(dimension);
        double density = random.Pick(0, 0.3, 1, 1, 1);
        double[] vector = dimension.Times(index => index == sure || random.Chance(density) ? random.NextGaussian() : 0);
        if (!isSigned)
            vector = Array.ConvertAll(vector, Math.Abs);
        return Scaled(vector, NearlyOne / Math.Sqrt(VectorMath.Dot(vector, vector)));
    }

    private double[] Diagonal() =>
        Scaled(dimension.Times(_ => isSigned ? random.Pick(-1.0, 1.0) : 1), NearlyOne / Math.Sqrt(dimension));
}
