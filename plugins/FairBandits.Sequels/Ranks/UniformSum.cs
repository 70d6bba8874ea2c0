namespace FairBandits.Sequels;

/// <summary>The law of w·y for y uniform on the unit cube, by inclusion and exclusion over its corners.</summary>
internal sealed class UniformSum
{
    private const int MostWeights = 16;
    private const double Rounding = 2.3e-16, LargestError = 1e-9;

    // The weights are scaled to sum to 1. By symmetry, only the corners below ½ are needed.
    private readonly (double Sum, double Sign)[] corners;
    private readonly double total, volume;
    private readonly int power;

    private UniformSum(double[] weights)
    {
        total = weights.Sum();
        power = weights.Length;
        volume = 1;
        List<(double Sum, double Sign)> all = [(0, 1)];
        foreach (var (index, weight) in weights.Index())
        {
            volume *= (index + 1) * weight / total;
            all.AddRange(all.ConvertAll(corner => (corner.Sum + weight / total, -corner.Sign)));
        }

        corners = [.. all.Where(corner => corner.Sum < 0.5).Order()];
    }

    /// <param name="weights">They are not negative.</param>
    /// <param name="name">What a refusal calls them.</param>
    public static UniformSum Of(IEnumerable<double> weights, string name)
    {
        double[] positive = [.. weights.Where(weight => weight > 0)];
        if (positive.Length is 0 or > MostWeights)
            throw new RefusalException($"{name} has {positive.Length} positive numbers, and needs 1 to {MostWeights}.");

        // The terms alternate, so what rounding loses is in proportion to their sizes and not to their sum.
        var sum = new UniformSum(positive);
        double sizes = sum.corners.Sum(corner => Math.Pow(0.5 - corner.Sum, sum.power)) / sum.volume;
        if (!(Rounding * sum.power * sizes <= LargestError))
            throw new RefusalException($"{name} is too uneven to compute ranks. Set its smallest numbers to 0.");
        return sum;
    }

    public double ChanceOfAtMost(double value)
    {
        double share = value / total;
        return share <= 0.5 ? LowerTail(share) : 1 - LowerTail(1 - share);
    }

    private double LowerTail(double share)
    {
        double tail = 0;
        foreach (var (sum, sign) in corners)
        {
            if (sum >= share)
                break;
            double term = sign;
            for (int factor = 0; factor < power; factor++)
                term *= share - sum;
            tail += term;
        }

        return tail / volume;
    }
}
