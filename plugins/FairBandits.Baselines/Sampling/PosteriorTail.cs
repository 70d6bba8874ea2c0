namespace FairBandits.Baselines;

/// <summary>
/// A posterior above a bar that lies past its mode. Its density is log-concave, so it stays under the exponential curve
/// that touches it at the bar. A point is proposed with that curve's mass as its chance, and kept with the ratio of the
/// two. The points kept have exactly the posterior's density, and if none is, the draw is at or below the bar.
/// </summary>
internal readonly struct PosteriorTail
{
    // Up to here the logarithms in the density cancel to within 10⁻⁸.
    private const double MostPulls = 1e6;

    private static readonly double[] SmallLogFactorials =
        [.. Enumerable.Range(0, 32).Select(count => Enumerable.Range(1, count).Sum(factor => Math.Log(factor)))];

    private readonly double successes, failures, bar, rate;

    public PosteriorTail(in Posterior posterior, double bar)
    {
        successes = posterior.Successes;
        failures = posterior.Failures;
        this.bar = bar;
        rate = failures / (1 - bar) - successes / bar;
        if (!(bar > 0 && rate > 0 && successes + failures <= MostPulls))
            return;
        double logScale = LogFactorial(successes + failures + 1) - LogFactorial(successes) - LogFactorial(failures);
        Chance = Math.Exp(logScale + successes * Math.Log(bar) + failures * Math.Log(1 - bar)) / rate;
    }

    /// <summary>The chance of a proposal. From 1 upwards, this way of drawing is not open.</summary>
    public double Chance { get; } = 1;

    /// <summary>Makes a proposal.</summary>
    /// <returns>The higher of the arm's draw and a rival's, which is above the bar.</returns>
    public double Challenge(double rival, RandomStream random)
    {
        double decay = -Math.Log(1 - random.NextDouble()), point = bar + decay / rate;
        if (point <= rival || point >= 1)
            return rival;
        double logRatio = successes * Math.Log(point / bar) + failures * Math.Log((1 - point) / (1 - bar)) + decay;
        return Math.Log(1 - random.NextDouble()) <= logRatio ? point : rival;
    }

    // Stirling's series, whose next term is below 2·10⁻¹⁴.
    private static double LogFactorial(double count)
    {
        if (count < SmallLogFactorials.Length)
            return SmallLogFactorials[(int)count];
        double inverse = 1 / count, square = inverse * inverse;
        double series = inverse * (1.0 / 12 - square * (1.0 / 360 - square / 1260));
        return (count + 0.5) * Math.Log(count) - count + Math.Log(2 * Math.PI) / 2 + series;
    }
}
