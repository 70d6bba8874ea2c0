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

    private readonly ComponentOptions component;
    private readonly Lookout lookout;
    private readonly RandomStream random;
    private readonly Sketcher sketcher;
    private readonly Variations variations;
    private readonly Record[] records;
    private readonly List<(int Arms, int Dimension)> acceptedSizes;
    private readonly HashSet<string> excuses = [];
    private readonly long firstSeed;
    private long seedsTaken;

    public Scout(ComponentOptions component, IReadOnlyList<Contest> known, int seed, Lookout lookout)
    {
        this.component = component;
        this.lookout = lookout;
        firstSeed = (long)seed * SeedsOfSearch;
        random = new RandomStream((ulong)seed);
        sketcher = new Sketcher(component, random);
        variations = new Variations(random);
        records = [.. sketcher.Kinds(known.Select(contest => contest.Probe)).Select(kind => new Record(kind))];
        acceptedSizes =
        [
            .. known.Select(contest => (contest.Cell.Problem.Arms, contest.Cell.Problem.Dimension)).Distinct(),
            .. Dials.ListLengths(component).Select(length => (length, length)),
        ];
        MakesPromises = known.Any(contest => contest.Promises.Length > 0);
    }

    /// <summary>See <see cref="Cast.Of"/>.</summary>
    public Func<Type, ComponentOptions>? HostDefaults { get; init; }

    /// <summary>The work of planning problems, refused ones too.</summary>
    public double Spent { get; private set; }

    public bool MakesPromises { get; private set; }

    /// <summary>A seed at which no run has been played.</summary>
    public long FreshSeed() => firstSeed + ++seedsTaken;

    /// <summary>From now on, leaves out the problems on which the component gives this kind of warning.</summary>
    public void Excuse(Contest contest) => excuses.Add(contest.WarningKind);

    public bool IsExcused(Contest contest) => excuses.Contains(contest.WarningKind);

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
        var record = random.Pick(records, record => record.Weight);
        var lead = Admit(sketcher.Draw(record.Kind, work, null));
        if (lead is null && acceptedSizes.Count > 0 && record.Kind.Given is null)
            lead = Admit(sketcher.Draw(record.Kind, work, random.Pick(acceptedSizes)));

        MakesPromises |= lead?.Contest.Promises.Length > 0;
        record.Tries++;
        record.Worth += lead?.Contest switch
        {
            null => 0,
            { Promises: [] } when MakesPromises => 0.02,
            { Warning.Length: > 0 } => 0.05,
            _ => 1,
        };
        if (lead is not null && mayBeVast && work >= LeastWorkForVastHorizon && random.Chance(0.15))
            return Extend(lead, work) ?? lead;
        return lead;
    }

    public Lead? Vary(Lead lead) => Admit(variations.Of(lead.Sketch, lead.Contest.Component));

    /// <summary>Null if it is no sound environment, or if the component refuses it or is excused there.</summary>
    public Lead? Admit(Sketch sketch)
    {
        Spent += Work.OfPlanning(sketch.Numbers);
        try
        {
            var probe = sketch.ToProbe(HostDefaults) with { Seed = firstSeed };
            if (sketch.Given is null && probe.Venue.Assessment.Warnings.Count > 0)
                return null;
            var contest = Contest.Of(probe, Dials.Set(component, sketch.Delta, sketch.Epsilon), lookout);
            return IsExcused(contest) ? null : new Lead(sketch, contest with { MostWork = sketch.MostWork });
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
        if (lead.Contest.Component is not (BanditOptions or LearnerOptions))
            return null;
        var (bytes, leaps) = Start(lead.Contest, 1000);
        bool keepsEveryRound = Start(lead.Contest, 1_000_000).Bytes - bytes > 100_000;
        long rounds = (long)random.AnyScale(10.0 * lead.Sketch.Rounds, LongestHorizon).Rounded(1);
        if (keepsEveryRound || rounds <= lead.Sketch.Rounds)
            return null;

        // Among leaps, gaps too fine for the shorter run get their turn.
        var sketch = lead.Sketch with { Rounds = rounds, MostWork = work, Leaps = leaps };
        double finer = Math.Sqrt((double)lead.Sketch.Rounds / rounds);
        double pivot = leaps && sketch.Given is null ? sketch.Rows[0][0] : 0;
        if (leaps && random.Chance(0.7))
            sketch = sketch.WithValues(mean => (pivot + (mean - pivot) * finer).Rounded(9));
        return Admit(sketch);
    }

    /// <summary>What starting a run with this horizon allocates, and whether the run could leap.</summary>
    private (long Bytes, bool Leaps) Start(Contest contest, long rounds)
    {
        Spent += Work.OfPlanning(0) + Work.OfStart(contest.Cell.Problem);
        var probe = contest.Probe with { Rounds = rounds };
        using var post = lookout.Enter(probe, contest.Component, new Stint(1, 1));
        try
        {
            using var run = post.Follow(Run.For(probe.CellOf(contest.Component), 1));
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Start();
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            return (bytes, run is AlgorithmRun { WhyPlain: null, Watchers.CanLeap: true });
        }
        catch (Exception) when (!lookout.Stopping.IsCancellationRequested)
        {
            // Whatever is wrong here is for a run of the search to find. As if it took much memory:
            return (rounds, false);
        }
    }

    private sealed class Record(Kind kind)
    {
        public Kind Kind => kind;

        public int Tries { get; set; }

        /// <summary>The problems accepted. One with no claim or with a warning counts for little.</summary>
        public double Worth { get; set; }

        public double Weight => kind.Weight * (Worth + 0.25) / (Tries + 0.25);
    }
}
