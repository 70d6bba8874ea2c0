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
        var protocol = Protocol.All.First(one => one.Takes(World, subject.Options));
        var assessment = new Assessment();
        var info = new CellInfo
        {
            Key = "",
            Environment = Environment.Entry,
            Subject = subject.Entry,
            Protocol = protocol.Name,
            IsLearner = subject.Options is LearnerOptions,
            Rounds = rounds,
            Arms = World.Arms,
            Dimension = problem.Dimension,
            ArmNames = World.ArmNames,
            Caveat = World.Caveat,
            Features = problem.Features,
            Places = problem.Places,
            Derived = assessment.Derived,
            Warnings = [],
        };
        var cell = new Cell(info, World, problem, new RunSeeds(seed, Environment.Seeding, subject.Seeding))
        {
            Environment = Environment,
            Subject = subject,
            EnvironmentNotes = Assessment.Notes,
            SubjectNotes = assessment.Notes,
        };
        cell = protocol.Admit(cell, assessment);
        return cell with { Info = WithRemarks(cell.Info, assessment) };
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
