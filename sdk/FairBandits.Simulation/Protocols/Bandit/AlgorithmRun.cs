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
        var environment = CreateEnvironment();
        var algorithm = CreateAlgorithm(choices);
        var audit = AuditOf(algorithm, stage, distribution);
        var watchers = new Watchers(this, environment);
        var parts = new BanditParts(this, stage, distribution, choices, environment, algorithm, audit, watchers);
        if (Cell.MayLeap && LeapLoop.WhyNot(parts) is null)
            return new LeapLoop(parts, RefusesLeaps);
        return LoopCopies.Create(Cell.Problem.IsPlain ? typeof(TickLoop<>) : typeof(CohortLoop<>), parts);
    }

    private IAlgorithm CreateAlgorithm(RandomStream choices)
    {
        var random = Cell.Seeds.Subject(Replicate);
        if (Cell.Subject.Options is not SamplerOptions sampler)
            return Create(Cell.Subject, () => ((AlgorithmOptions)Cell.Subject.Options).Create(Cell.Problem, random));
        return new SampledPlay(Create(Cell.Subject, () => sampler.Create(Cell.Problem, random)), Cell.Problem, choices);
    }

    private Audit AuditOf(IAlgorithm algorithm, Stage stage, Distribution distribution) => algorithm switch
    {
        SampledPlay when Cell.Info.IsUnaudited => new NoAudit(stage, distribution),
        SampledPlay sampler =>
            new EstimatedAudit(stage, distribution, sampler, Cell.Seeds.Audit(Replicate), Cell.Problem.Horizon),
        _ when stage.Attendance is { } attendance => new CohortAudit(stage.Means, attendance, distribution),
        _ => new ExactAudit(stage.Means, distribution),
    };
}
