namespace FairBandits.Sdk.Testing;

/// <summary>Comes up with problems that a component accepts, and learns which kinds it refuses.</summary>
internal sealed class Scout
{
    public const long LongestHorizon = 10_000_000_000;

    private const int SeedsOfSearch = 1_000_000;
    private const int TriesToBeAccepted = 2000, EnoughAccepted = 8;
    private const double WorkOfSmallRun = 1e6;

    // A horizon far beyond the rounds played waits until a slow component, which may be slow to start too, has run out
    // of time.
    private const double LeastWorkForVastHorizon = 1e6;

    private static readonly (TestRewards Rewards, double Weight)[] Scatters =
        [(TestRewards.Bernoulli, 5), (TestRewards.Gaussian, 4), (TestRewards.Beta, 2.5), (TestRewards.Constant, 1)];

    private readonly Lookout lookout;
    private readonly RandomStream random;
    private readonly Sketcher sketcher;
    private readonly List<Kind> kinds;
    private readonly List<(int Arms, int Dimension)> acceptedSizes;
    private long lastSeed;

    public Scout(Probe any, IReadOnlyList<Contest> known, int seed, Lookout lookout)
    {
        this.lookout = lookout;
        Component = any.Component;
        lastSeed = (long)seed * SeedsOfSearch;
        random = new RandomStream((ulong)seed);
        sketcher = new Sketcher(Component, random);
        var blank = new Probe(any.Library, Component) { Seed = lastSeed };
        kinds =
        [
            .. any.Library.TestProblems.SelectMany(example => Scatters.Select(scatter =>
                new Kind(
                    blank with { Environment = example with { Distribution = scatter.Rewards } }, scatter.Weight))),
            .. known.Where(contest => contest.Probe.Environment is not TestProblem)
                .Select(contest => new Kind(contest.Probe with { Seed = lastSeed }, 2)),
        ];
        acceptedSizes =
        [
            .. known.Select(contest => (contest.Cell.Problem.Arms, contest.Cell.Problem.Dimension)).Distinct(),
            .. Dials.ListLengths(Component).Select(length => (length, length)),
        ];
        MakesPromises = known.Any(contest => contest.Promises.Length > 0);
    }

    /// <summary>With its own δ and ε.</summary>
    public ComponentOptions Component { get; }

    /// <summary>The work of planning problems, refused ones too.</summary>
    public double Spent { get; private set; }

    public bool MakesPromises { get; private set; }

    /// <summary>Whether problems on which the component warns are left out, since its claim broke on one.</summary>
    public bool AvoidsWarnings { get; set; }

    /// <summary>A seed at which no run has been played.</summary>
    public long FreshSeed() => ++lastSeed;

    public Contest Reseed(Contest contest) => Contest.Of(contest.Probe with { Seed = FreshSeed() }, lookout);

    public bool IsExcused(Contest contest) => AvoidsWarnings && contest.Warning.Length > 0;

    /// <summary>A few small problems, for a component that refuses all the usual ones.</summary>
    public List<Contest> FindAccepted() =>
    [
        .. Enumerable.Range(0, TriesToBeAccepted)
            .Select(_ => Draw(WorkOfSmallRun, false)?.Contest)
            .OfType<Contest>()
            .Take(EnoughAccepted),
    ];

    /// <summary>A new problem, or null if the component refuses the one drawn.</summary>
    /// <param name="work">About what a run should cost.</param>
    /// <param name="mayBeVast">Whether its horizon may lie far beyond the rounds that this work pays for.</param>
    public Lead? Draw(double work, bool mayBeVast)
    {
        var kind = random.Pick(kinds, kind => kind.Weight);
        var lead = Admit(() => sketcher.Draw(kind.Example, work, null));
        if (lead is null && acceptedSizes.Count > 0)
            lead = Admit(() => sketcher.Draw(kind.Example, work, random.Pick(acceptedSizes)));

        MakesPromises |= lead?.Contest.Promises.Length > 0;
        kind.Tries++;
        kind.Worth += lead?.Contest switch
        {
            null => 0,
            { Promises: [] } when MakesPromises => 0.02,
            { Warning.Length: > 0 } => 0.05,
            // Without contexts there is more to vary: hundreds of arms, and millions of rounds.
            { Cell.Problem.Dimension: 0 } => 2,
            _ => 1,
        };
        if (lead is not null && mayBeVast && work >= LeastWorkForVastHorizon && random.Chance(0.15))
            return Extend(lead, work) ?? lead;
        return lead;
    }

    public Lead? Vary(Lead lead) => Admit(() => new Variations(sketcher, random).Of(lead.Contest.Probe));

    /// <summary>Null if it is no sound environment, or if the component refuses it or is excused there.</summary>
    public Lead? Admit(Func<Probe> make)
    {
        Spent += Work.OfPlanning;
        try
        {
            var probe = make();
            Spent += Work.OfWriting(probe.Environment);
            var contest = Contest.Of(probe, lookout);
            return IsExcused(contest) ? null : new Lead(contest);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>
    /// The same problem with a vast horizon, of which a run plays the start, or as much as it can leap over.
    /// </summary>
    private Lead? Extend(Lead lead, double work)
    {
        if (Component is not (BanditOptions or LearnerOptions))
            return null;
        var probe = lead.Contest.Probe;
        var (bytes, leaps) = Start(probe with { Rounds = 1000, Leaps = true });
        bool keepsEveryRound = Start(probe with { Rounds = 1_000_000, Leaps = true }).Bytes - bytes > 100_000;
        long rounds = (long)random.AnyScale(10.0 * probe.Rounds, LongestHorizon).Rounded(1);
        if (keepsEveryRound || rounds <= probe.Rounds)
            return null;

        // Among leaps, gaps too fine for the shorter run get their turn.
        double finer = Math.Sqrt((double)probe.Rounds / rounds);
        if (leaps && probe.Environment is TestProblem problem && random.Chance(0.7))
            probe = probe with { Environment = problem.Stretched(problem.Functions[0][0], finer) };
        return Admit(() => probe with { Rounds = rounds, MostWork = work, Leaps = leaps });
    }

    /// <summary>What starting a run with this horizon allocates, and whether the run could leap.</summary>
    private (long Bytes, bool Leaps) Start(Probe probe)
    {
        Spent += Work.OfPlanning + Work.OfStart(probe.World.ToProblem(probe.Rounds));
        using var post = lookout.Enter(probe with { Replicates = 1 });
        try
        {
            using var run = post.Follow(Run.For(probe.ToCell(), 1));
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Start();
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            return (bytes, run is AlgorithmRun { WhyPlain: null, Watchers.CanLeap: true });
        }
        catch (Exception) when (!lookout.Stopping.IsCancellationRequested)
        {
            // Whatever is wrong here is for a run of the search to find. As if it took much memory:
            return (probe.Rounds, false);
        }
    }

    /// <summary>A class with one kind of rewards, or a given environment.</summary>
    private sealed class Kind(Probe example, double prior)
    {
        public Probe Example => example;

        public int Tries { get; set; }

        /// <summary>The problems accepted. One with no claim or with a warning counts for little.</summary>
        public double Worth { get; set; }

        public double Weight => prior * (Worth + 0.25) / (Tries + 0.25);
    }
}
