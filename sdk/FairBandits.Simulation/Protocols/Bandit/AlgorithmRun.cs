namespace FairBandits.Simulation;

/// <summary>An algorithm's run. It creates the parts, and picks the loop that the world needs.</summary>
internal sealed class AlgorithmRun(Cell cell, int replicate) : Run(cell, replicate)
{
    /// <summary>Whether a run that could leap plays the same outcomes round by round, as a check of leaps.</summary>
    public bool RefusesLeaps { get; init; }

    public long RoundsLeapt => (Loop as LeapLoop)?.RoundsLeapt ?? 0;

    /// <summary>Once started: what keeps it from drawing its outcomes as totals, or null if nothing does.</summary>
    public string? WhyPlain => LeapLoop.WhyNot(Parts);

    public long? FirstUnfairRound => Audit.Ledger.FirstUnfairRound;

    public Audit Audit => Parts.Audit;

    public Watchers Watchers => Parts.Watchers;

    /// <summary>The contexts and means of the last round played.</summary>
    public Stage Stage => Parts.Stage;

    /// <summary>The distribution of the last round played.</summary>
    public Distribution Distribution => Parts.Distribution;

    public ReadOnlySpan<long> Pulls => ((BanditLoop)Loop!).Pulls;

    private BanditParts Parts => ((BanditLoop)Loop!).Parts;

    protected override Loop CreateLoop()
    {
        var stage = new Stage(Cell.Problem);
        var distribution = stage.NewDistribution();
        var choices = Cell.Seeds.Choices(Replicate);
        var environment = Cell.Problem.HasMerit
            ? Create(Cell.Environment, () => new MeritReader(Cell.World, Cell.Seeds.Instance(Replicate), stage.Merits))
            : CreateEnvironment();
        var algorithm = CreateAlgorithm(choices);
        var audit = AuditOf(algorithm, stage, distribution);
        var watchers = new Watchers(this, environment, audit);
        var parts = new BanditParts(this, stage, distribution, choices, environment, algorithm, audit, watchers);
        if (algorithm is IBatchAlgorithm batcher && Cell.Problem is { BatchSize: > 1, IsPlain: false, Reacts: false })
        {
            var scout = new BatchScout(batcher, CreateEnvironment(), Cell.Problem, Cell.Seeds.Contexts(Replicate));
            parts = parts with { Algorithm = scout };
        }

        if (Cell.MayLeap && LeapLoop.Suits(parts))
            return LoopCopies.Create(typeof(LeapLoop<>), parts);
        return LoopCopies.Create(Cell.Problem.IsPlain ? typeof(TickLoop<>) : typeof(CohortLoop<>), parts);
    }

    private IAlgorithm CreateAlgorithm(RandomStream choices)
    {
        var random = Cell.Seeds.Subject(Replicate);
        if (Cell.Subject.Options is not SamplerOptions sampler)
            return Create(Cell.Subject, () => ((AlgorithmOptions)Cell.Subject.Options).Create(Cell.Problem, random));
        return new SampledPlay(Create(Cell.Subject, () => sampler.Create(Cell.Problem, random)), Cell.Problem, choices);
    }

    private Audit AuditOf(IAlgorithm algorithm, Stage stage, Distribution distribution)
    {
        var audit = algorithm is SampledPlay sampler && !Cell.Info.IsUnaudited
            ? new EstimatedAudit(stage, distribution, sampler, Cell.Seeds.Audit(Replicate), Cell.Problem.Horizon)
            : By(stage.Merits);
        return Cell.Problem.HasMerit ? new MeritAudit(audit, By(stage.Means)) : audit;

        Audit By(double[] values) => (algorithm, stage.Attendance) switch
        {
            (SampledPlay, var attendance) => new NoAudit(values, attendance, distribution),
            (_, { } attendance) => new CohortAudit(values, attendance, distribution),
            _ => new ExactAudit(values, distribution),
        };
    }
}
