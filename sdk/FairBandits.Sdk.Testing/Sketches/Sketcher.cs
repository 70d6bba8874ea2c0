namespace FairBandits.Sdk.Testing;

/// <summary>What a component is most likely to accept or refuse a problem for.</summary>
internal sealed record Kind(Family Family, Noise Noise, double Weight)
{
    public Probe? Given { get; init; }
}

/// <summary>Draws new problems for a component, of a given kind and of about a given cost.</summary>
internal sealed class Sketcher(ComponentOptions component, RandomStream random)
{
    private const int MostArms = 600, MostDimensions = 64, MostVariables = 140, MostTableRows = 300;
    private const int CreditScores = 7;
    // An exact learner of conjunctions may have to remember every round.
    private const int MostRoundsOfConjunctions = 3000;

    private static readonly double[] Deltas = [0.4, 0.2, 0.2, 0.1, 0.1, 0.05, 0.02, 0.01, 0.01, 0.001, 1e-6, 1e-12];

    private readonly MeanPatterns means = new(random, Dials.Thresholds(component));
    private readonly LinearPatterns linear = new(random);
    private readonly WorldFeatures served = component switch
    {
        BanditOptions algorithm => algorithm.Serves,
        MetricOptions metric => metric.Serves,
        NotionOptions notion => notion.Serves,
        _ => WorldFeatures.None,
    };

    private int FewestArms => component is LearnerOptions ? 1 : 2;

    public IEnumerable<Kind> Kinds(IEnumerable<Probe> given) =>
    [
        new(Family.FixedMeans, Noise.Bernoulli, 8),
        new(Family.FixedMeans, Noise.Gaussian, 3),
        new(Family.FixedMeans, Noise.Beta, 1.2),
        new(Family.FixedMeans, Noise.Constant, 0.8),
        .. WithEachNoise(Family.Linear, 1.5),
        .. WithEachNoise(Family.Sequence, 4),
        .. WithEachNoise(Family.Table, 2),
        new(Family.Conjunction, Noise.Constant, 1),
        new(Family.Drifting, Noise.Bernoulli, served.HasFlag(WorldFeatures.Drift) ? 3 : 0.1),
        new(Family.Lending, Noise.Bernoulli, served.HasFlag(WorldFeatures.Reaction) ? 1 : 0.1),
        .. given.Select(probe =>
            new Kind(Family.Given, default, Probes.HasOwnClass(probe) ? 4 : 0.1) { Given = probe }),
    ];

    /// <param name="kind">Its family and rewards.</param>
    /// <param name="work">What one run may cost.</param>
    /// <param name="size">Its arms and dimension, if they are not to be drawn.</param>
    public Sketch Draw(Kind kind, double work, (int Arms, int Dimension)? size)
    {
        var (arms, dimension) = kind.Given is { World: var world }
            ? (world.Arms, world.Class.Dimension)
            : size ?? Size(kind.Family, work);
        dimension = Math.Max(1, dimension);
        var bare = new Sketch(kind.Family, 1) { Given = kind.Given, Noise = kind.Noise, Spread = Spread(kind) };
        var sketch = InSomeWorld(bare, arms);
        double rounds = Math.Max(2, work / WorkOfRound(sketch, arms, dimension));
        if (kind.Family == Family.Conjunction && dimension > 10)
            rounds = Math.Min(rounds, MostRoundsOfConjunctions);
        if (work < 1e6 && random.Chance(0.15))
            rounds = random.AnyScale(1, rounds);
        sketch = sketch with
        {
            Rounds = (long)rounds.Rounded(),
            Delay = sketch.Delay > 0
                ? Math.Ceiling(random.AnyScale(1, Math.Min(rounds / 3, 1e6 / (arms * dimension))).Rounded(1))
                : 0,
            Delta = random.Chance(0.3) ? null : random.Pick(Deltas),
            Player = component is MetricOptions or NotionOptions
                ? random.Pick("uniform", "ucb1", "epsilon-greedy")
                : null,
        };
        return WithEpsilon(WithRows(sketch, arms, dimension), dimension);
    }

    private static IEnumerable<Kind> WithEachNoise(Family family, double weight) =>
    [
        new(family, Noise.Bernoulli, weight),
        new(family, Noise.Gaussian, weight),
        new(family, Noise.Constant, weight / 3),
    ];

    private static double WorkOfRound(Sketch sketch, int arms, int dimension)
    {
        FunctionClass functions = sketch.Family switch
        {
            Family.Given => sketch.Given!.World.Class,
            Family.FixedMeans => new ConstantClass(),
            Family.Drifting => new DriftingClass(),
            Family.Conjunction => new ConjunctionClass(dimension),
            _ => new LinearClass(dimension, 1),
        };
        var rewards = sketch.Noise switch
        {
            Noise.Gaussian => RewardModel.SubGaussian(1),
            Noise.Beta => RewardModel.Bounded,
            _ => RewardModel.Bernoulli,
        };
        return Work.OfRound(new Problem(arms, 1, functions, rewards)
        {
            Places = sketch.Places,
            HasAbsentArms = sketch.Availability.Length > 0,
            MeanDelay = sketch.Delay,
        });
    }

    private (int Arms, int Dimension) Size(Family family, double work)
    {
        // Both are kept small enough to leave each arm some pulls for each dimension.
        int dimension = family switch
        {
            Family.Linear or Family.Sequence =>
                random.AnyCount(1, random.Chance(0.5) ? 5 : Math.Min(MostDimensions, Math.Cbrt(work / 100))),
            Family.Conjunction => random.AnyCount(1, random.Chance(0.6) ? 10 : MostVariables),
            Family.Table => random.Pick(1, 1, 2, 3),
            Family.Lending => CreditScores,
            _ => 0,
        };
        double affordable = Math.Sqrt(work / (dimension == 0 ? 30 : 300.0 * dimension * dimension));
        int arms = random.NextDouble() switch
        {
            _ when component is LearnerOptions => 1,
            < 0.3 => 2,
            < 0.42 => 3,
            < 0.68 => random.AnyCount(4, 16),
            _ => random.AnyCount(12, Math.Min(MostArms, affordable)),
        };
        return (Math.Max(FewestArms, arms), dimension);
    }

    private double Spread(Kind kind) => kind.Noise switch
    {
        Noise.Gaussian => (random.Chance(0.6) ? random.AnyScale(0.05, 10) : random.AnyScale(1e-4, 1e3)).Rounded(1),
        Noise.Beta => random.AnyScale(0.01, 1000).Rounded(1),
        _ => 0,
    };

    private Sketch InSomeWorld(Sketch sketch, int arms)
    {
        // Wrapping prepares an environment anew, which is slow for one that reads a file.
        if (component is LearnerOptions || sketch.Given is { } given && !Probes.HasOwnClass(given))
            return sketch;
        double chance = random.Chance(0.6) ? 0 : 0.45;
        if (Wants(WorldFeatures.Cohorts) && arms > 2)
        {
            int places = random.Chance(0.2) ? arms - random.NextInt(2) : random.AnyCount(2, arms - 1);
            sketch = sketch with { Places = places };
        }

        if (Wants(WorldFeatures.AbsentArms))
        {
            double[] availability = random.Pick(1, arms, arms).Times(_ => random.Pick(0.02, 0.1, 0.3, 0.5, 0.9, 0.99));
            sketch = sketch with { Availability = availability };
        }

        // Delays are not refused to an algorithm that does not serve them, so it must at least survive them.
        if (Wants(WorldFeatures.Delays) || random.Chance(0.02))
            sketch = sketch with { Delay = 1, IsDelayRandom = random.Chance(0.5) };
        return sketch;

        bool Wants(WorldFeatures feature) => served.HasFlag(feature) && random.Chance(chance);
    }

    private Sketch WithRows(Sketch sketch, int arms, int dimension)
    {
        double pulls = Math.Max(1, (double)sketch.Rounds / arms);
        double? sigma = sketch.Noise == Noise.Gaussian ? sketch.Spread : null;
        switch (sketch.Family)
        {
            case Family.FixedMeans:
                return sketch with { Rows = Table(1) };
            case Family.Linear:
                return linear.WithWeights(sketch, arms, dimension);
            case Family.Sequence:
                return linear.WithSequence(sketch, arms, dimension);
            case Family.Table:
                int count = random.AnyCount(1, Math.Min(MostTableRows, Math.Min(pulls / 20, 3000.0 / arms)));
                return linear.WithOrder(sketch with { Rows = Table(count), Contexts = Keys(count, dimension) });
            case Family.Conjunction:
                return WithTargets(sketch, arms, dimension);
            case Family.Drifting:
                int turns = random.AnyCount(2, 5);
                double longestStay = (double)sketch.Rounds / turns;
                long[] stays = turns.Times(_ => (long)Math.Ceiling(random.AnyScale(1, longestStay).Rounded(1)));
                return sketch with { Rows = Table(turns), Stays = stays, IsMixed = random.Chance(0.3) };
            case Family.Lending:
                double[] common = Shares();
                return sketch with
                {
                    Rows = arms.Times(_ => random.Chance(0.5) ? common : Shares()),
                    Rate = random.Pick(1e-4, 0.01, 0.1),
                };
            default:
                return sketch;
        }

        double[][] Table(int columns)
        {
            double[][] patterns = random.Pick(1, columns).Times(_ => means.Draw(arms, pulls / columns, sigma));
            return arms.Times(arm => columns.Times(column => patterns[column % patterns.Length][arm]));
        }
    }

    /// <summary>
    /// Distinct contexts that a careless table confuses: close together, of either sign, or each other's permutations.
    /// </summary>
    private double[][] Keys(int count, int dimension)
    {
        double step = random.Pick(1, 1, 0.1, 1e-3, 1e-9), start = random.Pick(0, 0, 1, -step * (count / 2));
        int side = (int)Math.Ceiling(Math.Pow(count, 1.0 / dimension)) + 1;
        return count.Times(key => dimension.Times(axis => Math.Round(start + step * Digit(key, axis), 12)));

        int Digit(int key, int axis) => key / (int)Math.Pow(side, axis) % side;
    }

    private Sketch WithTargets(Sketch sketch, int arms, int variables)
    {
        if (arms <= 2 && random.Chance(0.2))
        {
            long rounds = Math.Min(sketch.Rounds, MostRoundsOfConjunctions);
            return sketch with { Variables = variables, IsAdversarial = true, Rounds = rounds };
        }

        int size = random.Pick(0, 1, variables, random.AnyCount(1, variables), random.AnyCount(1, variables));
        double[] common = Target();
        return sketch with
        {
            Variables = variables,
            Rows = arms.Times(_ => random.Chance(0.5) ? common : Target()),
            Rate = random.Pick(0.5, 0.5, 0.2, 0.8, EvenOdds(Math.Max(1, size)), EvenOdds(variables)).Rounded(3),
        };

        double[] Target() => [.. random.Shuffled(variables.Times(index => index + 1.0)).Take(size).Order()];

        // The rate at which this many variables are all true half of the time.
        static double EvenOdds(int count) => Math.Pow(0.5, 1.0 / count);
    }

    private double[] Shares()
    {
        int[] tenths = 10.Times(_ => random.NextInt(CreditScores));
        return CreditScores.Times(score => tenths.Count(drawn => drawn == score) / 10.0);
    }

    /// <summary>An accuracy that can about be reached in the rounds that there are.</summary>
    private Sketch WithEpsilon(Sketch sketch, int dimension)
    {
        if (random.Chance(0.2))
            return sketch;
        double scale = sketch.Given?.World.Rewards.Scale ?? (sketch.Noise == Noise.Gaussian ? sketch.Spread : 0.5);
        double unknowns = sketch.Arms * (sketch.Family == Family.Table ? sketch.Contexts.Length : dimension);
        double finest = Math.Max(scale, 1e-4) * Math.Sqrt(unknowns / sketch.Rounds);
        double epsilon = finest * random.AnyScale(2, sketch.Family == Family.FixedMeans ? 12 : 60);
        if (sketch.IsBounded && epsilon > 0.9)
            epsilon = random.Between(0.2, 0.9);
        return sketch with { Epsilon = epsilon.Rounded() };
    }
}
