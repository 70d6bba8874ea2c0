namespace FairBandits.Sdk.Testing;

/// <summary>Draws all that a promise covers beside functions and contexts, whatever their class.</summary>
internal sealed class Circumstances(ComponentOptions component, RandomStream random)
{
    private readonly WorldFeatures served = component switch
    {
        BanditOptions algorithm => algorithm.Serves,
        MetricOptions metric => metric.Serves,
        NotionOptions notion => notion.Serves,
        _ => WorldFeatures.Reaction,
    };

    public bool Serves(WorldFeatures feature) => served.HasFlag(feature);

    /// <summary>How contexts follow each other.</summary>
    public TestProblem WithOrder(TestProblem problem, double rounds)
    {
        int count = problem.Contexts.Length;
        if (count < 2)
            return problem with { Shared = problem.Functions.Length > 1 && count == 0 && random.Chance(0.3) };
        int early = 1 + random.NextInt(count) / random.Pick(1, 2);
        double share = Math.Max(1, rounds / count);
        long late = random.Chance(0.3) ? 1 : UpTo(0.2 * share);
        long[] stay = random.NextInt(6) switch
        {
            0 or 1 => [1],
            2 => [UpTo(share)],
            3 => [Whole(0.9 * share)],
            4 => count.Times(_ => UpTo(share)),
            // The first contexts take most of the run, and then the others come as a surprise.
            _ => count.Times(index => index < early ? Whole(0.7 * rounds / early) : late),
        };
        return problem with { Stay = stay, Shuffled = random.Chance(0.3), Shared = random.Chance(0.65) };
    }

    /// <summary>Noise whose size and shape differ from arm to arm, from context to context, or over time.</summary>
    public TestProblem WithUnevenNoise(TestProblem problem, double rounds)
    {
        int arms = problem.Functions.Length, contexts = Math.Max(1, problem.Contexts.Length);
        double quiet = random.Pick(0, 0, 0.03, 0.3);
        double rare = random.Pick(0.3, 0.1, 0.1, 0.01, random.AnyScale(1e-4, 0.1).Rounded(1));
        double[][] loudness = random.NextInt(4) switch
        {
            0 => Table(() => random.Pick(quiet, 1)),
            1 when arms > 1 => arms.Times(arm => new[] { arm < arms - random.Pick(1, 2) ? quiet : 1 }),
            _ => [[1]],
        };
        double[][] skew = random.NextInt(loudness is [[1]] ? 3 : 8) switch
        {
            0 => [[random.Pick(rare, 1 - rare, 0.5)]],
            1 => [[rare], [1 - rare]],
            2 => Table(() => random.Pick(0, 0.5, rare, 1 - rare)),
            _ => [[0]],
        };
        bool hushes = Serves(WorldFeatures.Reaction) && problem.Delay is [0] && random.Chance(0.15);
        return problem with
        {
            Loudness = loudness,
            Skew = skew,
            Hush = hushes ? UpTo(rounds) : 0,
            Distribution = problem.Distribution == TestRewards.Beta && random.Chance(0.7)
                ? default
                : problem.Distribution,
        };

        double[][] Table(Func<double> draw)
        {
            int columns = random.Pick(1, Math.Min(contexts, 7));
            return Math.Min(arms, 7).Times(_ => columns.Times(_ => draw()));
        }
    }

    /// <summary>Whatever is learned of the noise from most rounds is wrong for the last few contexts.</summary>
    public TestProblem WithRareLoudContexts(TestProblem problem, double rounds)
    {
        // With no more contexts than a function has numbers, the common ones seldom settle the others.
        int count = Math.Clamp(problem.Functions[0].Length, 2, problem.Contexts.Length);
        int common = count - random.AnyCount(1, count / 2);
        long often = Whole(rounds * random.Pick(0.6, 0.6, 0.1) / common);
        long seldom = Whole(often * random.AnyScale(0.003, 0.3));
        double quiet = random.Pick(0, 0, 0.03);
        bool isTied = random.Chance(0.7);
        int[] arms = problem.Functions.Length.Times(arm => isTied ? 0 : arm);
        return problem.WithContexts(count.Times(index => index)).WithArms(arms) with
        {
            Shared = true,
            Stay = count.Times(index => index < common ? often : seldom),
            Loudness = [count.Times(index => index < common ? quiet : 1)],
        };
    }

    /// <summary>Each feature that the component serves, at times.</summary>
    public TestProblem InSomeWorld(TestProblem problem, double rounds)
    {
        int arms = problem.Functions.Length;
        double chance = random.Chance(0.6) ? 0 : 0.45;
        if (Wants(WorldFeatures.Acceptance))
        {
            problem = problem with { Cost = random.Pick(0.5, 0, random.Pick(random.Pick(problem.Functions))) };
        }
        else if (Wants(WorldFeatures.Cohorts) && arms > 2)
        {
            int places = random.Chance(0.2) ? arms - random.NextInt(2) : random.AnyCount(2, arms - 1);
            problem = problem with { Places = places };
        }

        if (Wants(WorldFeatures.AbsentArms))
        {
            problem = problem with
            {
                Availability = random.Pick(1, arms, arms).Times(_ => random.Pick(0.02, 0.1, 0.3, 0.5, 0.9, 0.99)),
                Spell = random.Chance(0.6) ? 1 : UpTo(rounds / 2),
            };
        }

        // Delays and drift are not refused to an algorithm that does not serve them, so it must at least survive them.
        if (Wants(WorldFeatures.Delays) || random.Chance(0.02))
        {
            long delay = UpTo(Math.Min(rounds / 3, 1e6 / (arms * problem.Functions[0].Length)));
            problem = random.Chance(0.15) ? problem with { Batch = delay + 1 } : problem with
            {
                Delay = random.Chance(0.65) ? [delay] : random.Pick<long[]>([0, delay], [delay, 0], [0, 0, delay]),
                Jitter = random.Chance(0.5),
                Adapt = Wants(WorldFeatures.DelayedReaction) ? 1 : problem.Adapt,
            };
        }

        return problem with
        {
            Drift = Wants(WorldFeatures.Drift) || random.Chance(0.01) ? UpTo(rounds / 2) : 0,
            Revealed = Wants(WorldFeatures.FullInformation),
            Bonus = Wants(WorldFeatures.Merit) ? [0, random.Pick(-1, 1) * random.AnyScale(0.01, 1).Rounded(1)] : [0],
            Pooled = arms > 1 && problem.Functions.All(problem.Functions[0].SequenceEqual) && random.Chance(0.3),
            Grouped = component is MetricOptions or NotionOptions && random.Chance(0.3),
        };

        bool Wants(WorldFeatures feature) => Serves(feature) && random.Chance(chance);
    }

    private static long Whole(double rounds) => (long)Math.Max(1, rounds.Rounded(1));

    private long UpTo(double rounds) => Whole(random.AnyScale(1, rounds));
}
