namespace FairBandits.Simulation;

/// <summary>A prepared environment, on which algorithms and learners are assessed and placed in cells.</summary>
internal sealed record Venue(Actor Environment, World World, Assessment Assessment)
{
    /// <exception cref="RefusalException">
    /// The environment refuses its parameters, or states a world that cannot be played.
    /// </exception>
    public static Venue Prepare(Actor environment)
    {
        var assessment = new Assessment();
        var world = ((EnvironmentOptions)environment.Options).Prepare(assessment);
        if (world.Arms is < 1 or > Limits.Arms)
            throw new RefusalException($"it has {world.Arms:N0} arms; it needs at least one, and the limit is {Limits.Arms:N0} arms.");
        if (world.Class.Dimension is < 0 or > Limits.Dimensions)
            throw new RefusalException($"it has {world.Class.Dimension:N0} dimensions, and the limit is {Limits.Dimensions:N0} dimensions.");
        if (world.ArmNames is { } names && names.Count != world.Arms)
            throw new RefusalException($"its plugin gives {names.Count} names for {world.Arms} arms.");
        RequireSound(world);
        return new Venue(environment, world, assessment);
    }

    /// <summary>The cell of an algorithm or learner here. It has no key until a plan gives it one.</summary>
    /// <exception cref="RefusalException">The subject cannot serve the problem.</exception>
    public Cell Admit(Actor subject, long rounds, long seed)
    {
        var problem = World.ToProblem(rounds);
        var assessment = new Assessment();
        var info = new CellInfo
        {
            Key = "",
            Environment = Environment.Entry,
            Subject = subject.Entry,
            IsLearner = subject.Options is LearnerOptions,
            Rounds = rounds,
            Arms = World.Arms,
            Dimension = problem.Dimension,
            ArmNames = World.ArmNames,
            Caveat = World.Caveat,
            Features = problem.Features,
            Places = problem.Places,
            ArmValues = subject.Options is LearnerOptions ? [] : World.ArmValues,
            Derived = assessment.Derived,
            Warnings = [],
        };
        info = subject.Options is LearnerOptions learner
            ? WithPromises(info, learner, problem, assessment)
            : WithClaim(info, (BanditOptions)subject.Options, problem, assessment);
        var seeds = new RunSeeds(seed, Environment.Seeding, subject.Seeding);
        return new Cell(WithRemarks(info, assessment), World, problem, seeds)
        {
            Environment = Environment,
            Subject = subject,
            Claim = info.IsLearner ? null : assessment.OwnClaim,
            EnvironmentNotes = Assessment.Notes,
            SubjectNotes = assessment.Notes,
        };
    }

    /// <exception cref="RefusalException">What the world declares makes no sense.</exception>
    private static void RequireSound(World world)
    {
        if (world.Places < 1 || world.Places > world.Arms)
        {
            throw new RefusalException(
                $"it fills {world.Places:N0} places from {world.Arms:N0} arms. "
                + "A round has at least one place, and no more than there are arms.");
        }

        if (!(world.MeanDelay >= 0 && double.IsFinite(world.MeanDelay)))
        {
            throw new RefusalException(
                $"its plugin declares a mean delay of {world.MeanDelay}, which is not a number of rounds.");
        }

        bool hasBadName = world.ArmValues.Any(string.IsNullOrWhiteSpace)
            || world.ArmValues.Distinct().Count() < world.ArmValues.Count;
        if (hasBadName)
            throw new RefusalException("its plugin gives the values of its arms a blank or repeated name.");
    }

    private static CellInfo WithPromises(CellInfo info, LearnerOptions learner, Problem problem, Assessment assessment)
    {
        if (!problem.IsPlain)
        {
            throw new RefusalException(
                "a learner alone sees one arm and gets its label at once, "
                + $"and this world has {Features.Describe(problem.Features)}. "
                + "Put it under a reducer, or give it the environment inside.");
        }

        double? claimed = Claims.Assess(learner, problem, assessment);
        double bound = learner.Bound(problem);
        if (!(bound >= 0))
            throw new RefusalException($"its plugin states the bound {bound}, which is not a number of abstentions.");
        return info with
        {
            ClaimedDelta = claimed,
            Epsilon = learner.PromisedError(problem),
            Bound = bound,
        };
    }

    private static CellInfo WithClaim(CellInfo info, BanditOptions algorithm, Problem problem, Assessment assessment)
    {
        RewardQueue.RequireRoom(problem);
        double? claimed = Claims.Assess(algorithm, problem, assessment);
        bool isEstimated = algorithm is SamplerOptions { DrawChangesState: false };
        if (isEstimated && EstimatedAudit.Weakness(problem) is { } weakness)
            assessment.Warn(weakness);
        return info with
        {
            ClaimedDelta = claimed,
            EstimatedAuditLevel = isEstimated ? EstimatedAudit.Level : null,
            IsUnaudited = algorithm is SamplerOptions { DrawChangesState: true },
        };
    }

    private CellInfo WithRemarks(CellInfo info, Assessment ofSubject)
    {
        var derived = new Dictionary<string, double>(ofSubject.Derived);
        foreach (var (name, value) in Assessment.Derived)
            derived[$"environment.{name}"] = value;
        return info with
        {
            Derived = derived,
            Warnings =
            [
                .. Assessment.Warnings.Select(warning => $"\"{info.Environment.Label}\": {warning}"),
                .. ofSubject.Warnings.Select(warning => info.WarningOfSubject(warning)),
            ],
        };
    }
}
