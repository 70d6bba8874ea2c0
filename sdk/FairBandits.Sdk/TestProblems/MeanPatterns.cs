namespace FairBandits.Sdk;

/// <summary>
/// Draws the means of some arms: ties and gaps, at any rank, scale and place in their range, and in any order.
/// </summary>
internal sealed class MeanPatterns(RandomStream random, IReadOnlyList<double> thresholds)
{
    /// <summary>A row for each arm, with its mean at each of some contexts.</summary>
    public static double[][] Table(TestProblem problem, TestRequest request, int contexts, RandomStream random)
    {
        var patterns = new MeanPatterns(random, request.Gaps);
        double? sigma = problem.Distribution == TestRewards.Gaussian ? problem.Spread : null;
        double[][] columns =
            random.Pick(1, contexts).Times(_ => patterns.Draw(request.Arms, request.Pulls / contexts, sigma));
        return request.Arms.Times(arm => contexts.Times(context => columns[context % columns.Length][arm]));
    }

    /// <param name="arms">How many means to draw.</param>
    /// <param name="pulls">About how many rewards each arm will give.</param>
    /// <param name="sigma">The σ of Gaussian rewards; null if means lie in [0,1].</param>
    private double[] Draw(int arms, double pulls, double? sigma)
    {
        // Many ties, each plainly apart from the rest, are as many separate chances to err.
        bool isStaircase = arms >= 6 && random.Chance(0.15);
        int levels = isStaircase
            ? arms / random.Pick(2, 2, 3)
            : Math.Min(arms, random.Pick(1, 1, 2, 2, 2, 3, 3, 4, (arms + 1) / 2, arms));
        double[] heights = new double[levels];
        double usual = isStaircase ? (sigma ?? 1) * random.AnyScale(1, 30) : Gap(pulls, sigma);
        double smallest = usual;
        bool isEven = isStaircase || random.Chance(0.5);
        for (int level = 1; level < levels; level++)
        {
            double gap = isEven ? usual : Gap(pulls, sigma);
            heights[level] = heights[level - 1] + gap;
            smallest = Math.Min(smallest, gap);
        }

        double squeeze = sigma is null ? 1 / Math.Max(1, heights[^1]) : 1;
        double span = heights[^1] * squeeze;
        double floor = sigma is { } scale ? Offset(scale) - span / 2 : Floor(1 - span, pulls);
        double step = Math.Min(smallest * squeeze, sigma ?? Math.Max(1e-9, 1 - floor - span));
        double[] values = Array.ConvertAll(heights, height => (floor + height * squeeze).RoundedFor(step));
        if (sigma is null)
            values = Array.ConvertAll(values, value => Math.Clamp(value, 0, 1));
        return Order(isStaircase ? arms.Times(arm => values[arm % levels]) : Populate(values, arms));
    }

    private double Gap(double pulls, double? sigma)
    {
        // About the least that a sound algorithm can tell from a tie in the time that it has.
        double resolution = Math.Min(12 / Math.Sqrt(pulls), sigma is null ? 1 : 100) * (sigma ?? 0.5);
        return random.NextDouble() switch
        {
            < 0.2 when thresholds.Count > 0 => random.Pick(thresholds) * random.Pick(1.02, 1.02, 1.1, 0.5, 2),
            < 0.35 => random.Between(0.1, 1) * (sigma * 4 ?? 1),
            < 0.65 => resolution * random.AnyScale(0.3, 3),
            < 0.95 => resolution * random.AnyScale(0.01, 0.3),
            _ => resolution * random.AnyScale(1e-8, 0.01),
        };
    }

    private double Offset(double sigma) =>
        random.Chance(0.4) ? 0 : random.Pick(-1, 1) * sigma * random.AnyScale(1, 1e6);

    /// <summary>The lowest mean, given the room that the gaps leave in [0,1].</summary>
    private double Floor(double room, double pulls)
    {
        double wanted = random.Chance(0.5) ? random.AnyScale(0.01, 0.3) : random.AnyScale(0.3 / pulls, 0.1);
        double margin = Math.Min(room, wanted);
        return random.NextDouble() switch
        {
            < 0.3 => room / 2,
            < 0.5 => room * random.NextDouble(),
            < 0.7 => margin,
            < 0.86 => room - margin.Rounded(),
            < 0.93 => 0,
            _ => room,
        };
    }

    /// <summary>Every level gets an arm. The rest tie at the top, at the bottom, at one level or all over.</summary>
    private double[] Populate(double[] levels, int arms)
    {
        int? crowded = random.Pick<int?>(levels.Length - 1, 0, random.NextInt(levels.Length), null, null);
        return arms.Times(arm => levels[arm < levels.Length ? arm : crowded ?? arm % levels.Length]);
    }

    private double[] Order(double[] means) => random.NextInt(3) switch
    {
        0 => [.. means.Order()],
        1 => [.. means.OrderDescending()],
        _ => random.Shuffled(means),
    };
}
