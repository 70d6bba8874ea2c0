namespace FairBandits.Sdk.Testing;

/// <summary>Draws new problems of about a given cost. A class supplies only functions and contexts.</summary>
internal sealed class Sketcher(ComponentOptions component, RandomStream random)
{
    private const int MostArms = 600, MostDimensions = 64, MostAimedDimensions = 160;

    private static readonly double[] Deltas = [0.4, 0.2, 0.2, 0.1, 0.1, 0.05, 0.02, 0.01, 0.01, 0.001, 1e-6, 1e-12];

    private readonly List<double> gaps = Dials.Thresholds(component);

    public Circumstances Circumstances { get; } = new(component, random);

    private int FewestArms => component is LearnerOptions ? 1 : 2;

    /// <param name="kind">A problem with the class and rewards wanted, or an environment to take as it is.</param>
    /// <param name="work">What one run may cost.</param>
    /// <param name="size">Its arms and dimension, if they are not to be drawn.</param>
    /// <exception cref="RefusalException">What was drawn is no valid environment.</exception>
    public Probe Draw(Probe kind, double work, (int Arms, int Dimension)? size)
    {
        var probe = kind.Environment is TestProblem blank
            ? kind with { Environment = Fill(blank, kind.World.Class.Dimension > 0, work, size) }
            : kind;
        double rounds = Math.Max(2, work / Work.OfRound(probe.World.ToProblem(1)));
        if (work < 1e6 && random.Chance(0.15))
            rounds = random.AnyScale(1, rounds);
        probe = probe with { Rounds = (long)rounds.Rounded() };
        if (component is LearnerOptions && !probe.World.Reacts && random.Chance(0.2))
            probe = probe with { Withheld = random.Pick(0.5, 0.9, 0.99, 1) };
        return probe
            .Dial("delta", random.Chance(0.3) ? null : random.Pick(Deltas))
            .Dial("epsilon", random.Chance(0.2) ? null : Epsilon(probe));
    }

    private TestProblem Fill(TestProblem blank, bool hasContexts, double work, (int, int)? size)
    {
        // Only in many dimensions, which cost much, does an aimed context find far more error than a random one.
        bool adapts = hasContexts && Circumstances.Serves(WorldFeatures.Reaction)
            && random.Chance(work is > 3e6 and < 1e9 ? 0.3 : 0.06);
        bool mayBeUneven = !adapts && blank.Distribution is TestRewards.Beta or TestRewards.Gaussian;
        bool hasRareNoise = mayBeUneven && hasContexts && random.Chance(0.3);
        if (hasRareNoise)
            size ??= (FewestArms, random.AnyCount(2, 6));
        var (arms, dimension) = size ?? (adapts ? SizeToAim(work) : Size(hasContexts, work));
        double rounds = Math.Max(2, work / Work.OfRound(arms, hasContexts ? dimension : 0));
        var request = new TestRequest(arms, Math.Max(1, dimension), Math.Max(1, rounds / arms), gaps);
        long adapt = adapts ? (long)Math.Max(1, (rounds * random.Pick(0, 0.01, 0.1, 0.1, 0.3)).Rounded(1)) : 0;
        blank = blank with { Spread = Spread(blank, isLoud: adapts || hasRareNoise), Adapt = adapt };
        var problem = Circumstances.WithOrder(blank.Draw(request, random), rounds);
        if (adapts)
            return problem;
        if (hasRareNoise && problem.Contexts.Length > 1)
            return Circumstances.WithRareLoudContexts(problem, rounds);
        problem = Circumstances.InSomeWorld(problem, rounds);
        bool isUneven = mayBeUneven && random.Chance(blank.Distribution == TestRewards.Beta ? 0.75 : 0.3);
        return isUneven ? Circumstances.WithUnevenNoise(problem, rounds) : problem;
    }

    private (int Arms, int Dimension) SizeToAim(double work) =>
        (FewestArms, (int)Math.Clamp(Math.Cbrt(work / random.AnyScale(10, 150)), 2, MostAimedDimensions));

    private (int Arms, int Dimension) Size(bool hasContexts, double work)
    {
        // Both are kept small enough to leave each arm some pulls for each dimension.
        double mostDimensions = random.Chance(0.5) ? 5 : Math.Min(MostDimensions, Math.Cbrt(work / 100));
        int dimension = hasContexts ? random.AnyCount(1, mostDimensions) : 0;
        double affordable = Math.Sqrt(work / (hasContexts ? 300.0 * dimension * dimension : 30));
        int arms = random.NextDouble() switch
        {
            _ when component is LearnerOptions => 1,
            < 0.3 => 2,
            < 0.42 => 3,
            < 0.68 => random.AnyCount(4, 16),
            _ => random.AnyCount(12, Math.Min(MostArms, affordable)),
        };
        return (arms, dimension);
    }

    private double Spread(TestProblem blank, bool isLoud) => blank.Distribution switch
    {
        // Where noise is to mislead, it must outweigh the allowance that a width makes for long weights.
        TestRewards.Gaussian when isLoud => random.AnyScale(3, 300).Rounded(1),
        TestRewards.Gaussian when random.Chance(0.6) => random.AnyScale(0.05, 100).Rounded(1),
        TestRewards.Gaussian => random.AnyScale(1e-4, 1e3).Rounded(1),
        TestRewards.Beta => random.AnyScale(0.01, 1000).Rounded(1),
        _ => blank.Spread,
    };

    /// <summary>An accuracy that can about be reached in the rounds that there are.</summary>
    private double Epsilon(Probe probe)
    {
        var world = probe.World;
        int numbers = (probe.Environment as TestProblem)?.Functions[0].Length ?? Math.Max(1, world.Class.Dimension);
        double scale = world.Rewards.IsBounded ? 0.5 : world.Rewards.Scale;
        double finest = scale * Math.Sqrt((double)world.Arms * numbers / probe.Rounds);
        double epsilon = finest * random.AnyScale(2, world.Class.Dimension == 0 ? 12 : 60);
        return (world.Rewards.IsBounded && epsilon > 0.9 ? random.Between(0.2, 0.9) : epsilon).Rounded();
    }
}
