namespace FairBandits.Sdk.Testing;

/// <summary>Draws new problems of about a given cost. A class supplies only functions and contexts.</summary>
internal sealed class Sketcher(ComponentOptions component, RandomStream random)
{
    private const int MostArms = 600, MostDimensions = 64;

    private static readonly double[] Deltas = [0.4, 0.2, 0.2, 0.1, 0.1, 0.05, 0.02, 0.01, 0.01, 0.001, 1e-6, 1e-12];

    private readonly List<double> gaps = Dials.Thresholds(component);
    private readonly WorldFeatures served = component switch
    {
        BanditOptions algorithm => algorithm.Serves,
        MetricOptions metric => metric.Serves,
        NotionOptions notion => notion.Serves,
        _ => WorldFeatures.None,
    };

    /// <param name="kind">A problem with the class and rewards wanted, or an environment to take as it is.</param>
    /// <param name="work">What one run may cost.</param>
    /// <param name="size">Its arms and dimension, if they are not to be drawn.</param>
    /// <exception cref="RefusalException">What was drawn is no valid environment.</exception>
    public Probe Draw(Probe kind, double work, (int Arms, int Dimension)? size)
    {
        var probe = kind.Environment is TestProblem blank
            ? kind with { Environment = Fill(blank, kind.World, work, size) }
            : kind;
        double rounds = Math.Max(2, work / Work.OfRound(probe.World.ToProblem(1)));
        if (work < 1e6 && random.Chance(0.15))
            rounds = random.AnyScale(1, rounds);
        probe = probe with { Rounds = (long)rounds.Rounded() };
        return probe
            .Dial("delta", random.Chance(0.3) ? null : random.Pick(Deltas))
            .Dial("epsilon", random.Chance(0.2) ? null : Epsilon(probe));
    }

    /// <summary>Chooses how a problem's contexts follow each other.</summary>
    public TestProblem WithOrder(TestProblem problem, double rounds)
    {
        int count = problem.Contexts.Length;
        if (count < 2)
            return problem;
        int early = 1 + random.NextInt(count) / 2;
        double share = Math.Max(1, rounds / count);
        long[] stay = random.NextInt(5) switch
        {
            0 or 1 => [1],
            2 => [Whole(random.AnyScale(1, share))],
            3 => count.Times(_ => Whole(random.AnyScale(1, share))),
            // The first contexts take most of the run, and then the others come as a surprise.
            _ => count.Times(index => index < early ? Whole(0.7 * rounds / early) : 1),
        };
        return problem with { Stay = stay, Shuffled = random.Chance(0.3), Shared = random.Chance(0.65) };
    }

    private static long Whole(double rounds) => (long)Math.Max(1, rounds.Rounded(1));

    private TestProblem Fill(TestProblem blank, World example, double work, (int, int)? size)
    {
        var (arms, dimension) = size ?? Size(example.Class.Dimension > 0, work);
        var problem = InSomeWorld(blank with { Spread = Spread(blank) }, arms);
        double rounds = Math.Max(2, work / Work.OfRound(arms, example.Class.Dimension > 0 ? dimension : 0));
        var request = new TestRequest(arms, Math.Max(1, dimension), Math.Max(1, rounds / arms), gaps);
        double longestDelay = Math.Min(rounds / 3, 1e6 / (arms * request.Dimension));
        return WithOrder(problem.Draw(request, random), rounds) with
        {
            Delay = problem.Delay * Whole(random.AnyScale(1, longestDelay)),
            Drift = problem.Drift * Whole(random.AnyScale(1, rounds / 2)),
        };
    }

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

    private double Spread(TestProblem blank) => blank.Distribution switch
    {
        TestRewards.Gaussian =>
            (random.Chance(0.6) ? random.AnyScale(0.05, 10) : random.AnyScale(1e-4, 1e3)).Rounded(1),
        TestRewards.Beta => random.AnyScale(0.01, 1000).Rounded(1),
        _ => blank.Spread,
    };

    private TestProblem InSomeWorld(TestProblem problem, int arms)
    {
        double chance = random.Chance(0.6) ? 0 : 0.45;
        if (Wants(WorldFeatures.Cohorts) && arms > 2)
            problem =
                problem with { Places = random.Chance(0.2) ? arms - random.NextInt(2) : random.AnyCount(2, arms - 1) };
        if (Wants(WorldFeatures.AbsentArms))
        {
            double[] availability = random.Pick(1, arms, arms).Times(_ => random.Pick(0.02, 0.1, 0.3, 0.5, 0.9, 0.99));
            problem = problem with { Availability = availability };
        }

        // Delays and drift are not refused to an algorithm that does not serve them, so it must at least survive them.
        if (Wants(WorldFeatures.Delays) || random.Chance(0.02))
            problem = problem with { Delay = 1, Jitter = random.Chance(0.5) };
        return Wants(WorldFeatures.Drift) || random.Chance(0.01) ? problem with { Drift = 1 } : problem;

        bool Wants(WorldFeatures feature) => served.HasFlag(feature) && random.Chance(chance);
    }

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
