namespace FairBandits.Sdk.Testing;

/// <summary>A kind of environment, which says what an arm's row in a <see cref="Sketch"/> holds.</summary>
internal enum Family
{
    /// <summary>Its mean.</summary>
    FixedMeans,

    /// <summary>Its weights, for random contexts.</summary>
    Linear,

    /// <summary>Its weights, for listed contexts.</summary>
    Sequence,

    /// <summary>Its mean at each listed context.</summary>
    Table,

    /// <summary>The variables of its target.</summary>
    Conjunction,

    /// <summary>Its mean at each turning point.</summary>
    Drifting,

    /// <summary>Its share at each credit score.</summary>
    Lending,

    /// <summary>There are no rows: the environment is taken as it is.</summary>
    Given,
}

/// <summary>The <c>distribution</c> of a stock environment.</summary>
internal enum Noise
{
    Bernoulli,
    Constant,
    Gaussian,
    Beta,
}

/// <summary>A problem, with the δ and ε to try on it, in a form that can be varied and simplified.</summary>
internal sealed record Sketch(Family Family, long Rounds)
{
    /// <summary>A row for each arm.</summary>
    public double[][] Rows { get; init; } = [];

    public Probe? Given { get; init; }

    public Noise Noise { get; init; }

    /// <summary>The σ of Gaussian rewards, or the concentration of Beta rewards.</summary>
    public double Spread { get; init; }

    public double[][] Contexts { get; init; } = [];

    /// <summary>The rounds for which each context, or each of a drifting arm's means, stays.</summary>
    public long[] Stays { get; init; } = [];

    /// <summary>Whether contexts come in random order, or a drift is gradual.</summary>
    public bool IsMixed { get; init; }

    public bool IsShared { get; init; } = true;

    /// <summary>The number of a conjunction's variables.</summary>
    public int Variables { get; init; }

    /// <summary>Whether a conjunction's contexts come in the order that teaches least, which fixes both arms.</summary>
    public bool IsAdversarial { get; init; }

    /// <summary>The chance that a conjunction's bit is 1, or the step of lending.</summary>
    public double Rate { get; init; }

    public int Places { get; init; } = 1;

    /// <summary>None, one for all arms, or one for each.</summary>
    public double[] Availability { get; init; } = [];

    public double Delay { get; init; }

    public bool IsDelayRandom { get; init; }

    /// <summary>Null leaves the component's own.</summary>
    public double? Delta { get; init; }

    public double? Epsilon { get; init; }

    public bool Leaps { get; init; }

    /// <summary>See <see cref="Contest.MostWork"/>.</summary>
    public double MostWork { get; init; } = double.PositiveInfinity;

    /// <summary>See <see cref="Probe.Player"/>.</summary>
    public string? Player { get; init; }

    public int Arms => Given?.World.Arms ?? (IsAdversarial ? 2 : Rows.Length);

    public bool IsBounded => Given?.World.Rewards.IsBounded ?? Noise != Noise.Gaussian;

    public int Numbers => Rows.Concat(Contexts).Sum(row => row.Length) + Stays.Length + Availability.Length;

    private bool IsPlain => Places == 1 && Availability.Length == 0 && Delay == 0;

    public static Sketch Of(Probe given) => new(Family.Given, given.Rounds) { Given = given, Leaps = given.Leaps };

    /// <summary>The same with these of its arms, in this order.</summary>
    public Sketch WithArms(IEnumerable<int> arms)
    {
        int[] kept = [.. arms];
        return this with
        {
            Rows = Array.ConvertAll(kept, arm => Rows[arm]),
            Availability = Availability.Length > 1 ? Array.ConvertAll(kept, arm => Availability[arm]) : Availability,
            Places = Math.Clamp(kept.Length - 1, 1, Places),
        };
    }

    public Sketch WithValues(Func<double, double> change) =>
        this with { Rows = Array.ConvertAll(Rows, row => Array.ConvertAll(row, value => change(value))) };

    /// <exception cref="RefusalException">It is no valid environment.</exception>
    public Probe ToProbe(Func<Type, ComponentOptions>? hostDefaults)
    {
        var venue = Given is not null && IsPlain ? Given.Venue : Venue.Prepare(Cast.Of(Wrap(Core()), hostDefaults));
        string name = Words.For(Given, venue.World.ToProblem(Rounds));
        return new Probe(name, venue, Rounds) { Leaps = Leaps, Player = Player, HostDefaults = hostDefaults };
    }

    private EnvironmentOptions Core()
    {
        (string, object)[] rewards = Noise switch
        {
            Noise.Gaussian => [("distribution", "gaussian"), ("sigma", Spread)],
            Noise.Beta => [("distribution", "beta"), ("concentration", Spread)],
            _ => [("distribution", ParameterShape.ChoiceName(Noise))],
        };
        return Family switch
        {
            Family.FixedMeans => StockComponents.Environment("stochastic", [("means", Column(0)), .. rewards]),
            Family.Linear => StockComponents.Environment("linear", [("weights", Rows), .. rewards]),
            Family.Sequence or Family.Table => StockComponents.Environment("listed-contexts",
            [
                ("contexts", Contexts),
                (Family == Family.Table ? "means" : "weights", Rows),
                ("stay", Stays.Distinct().Count() == 1 ? Stays[..1] : Stays),
                ("order", IsMixed ? "random" : "cycle"),
                ("shared", IsShared),
                .. rewards,
            ]),
            Family.Conjunction when IsAdversarial =>
                StockComponents.Environment("conjunction", ("dimension", Variables), ("contexts", "adversarial")),
            Family.Conjunction => StockComponents.Environment(
                "conjunction", ("dimension", Variables), ("targets", Rows), ("probability", Rate)),
            Family.Drifting => StockComponents.Environment(
                "drifting",
                ("means", Stays.Length.Times(Column)),
                ("at", Stays.Length.Times(turn => 1 + Stays[..turn].Sum())),
                ("shape", IsMixed ? "ramp" : "steps")),
            Family.Lending => StockComponents.Environment("lending", ("shares", Rows), ("step", Rate)),
            _ => (EnvironmentOptions)Given!.Venue.Environment.Options,
        };

        double[] Column(int index) => Array.ConvertAll(Rows, row => row[index]);
    }

    private EnvironmentOptions Wrap(EnvironmentOptions world)
    {
        if (Availability.Length > 0)
            world = StockComponents.Environment("sleeping", ("environment", world), ("availability", Availability));
        if (Places > 1)
            world = StockComponents.Environment("cohort", ("environment", world), ("pulls", Places));
        if (Delay == 0)
            return world;
        string distribution = IsDelayRandom ? "geometric" : "constant";
        return StockComponents.Environment(
            "delayed", ("environment", world), ("delay", Delay), ("distribution", distribution));
    }
}
