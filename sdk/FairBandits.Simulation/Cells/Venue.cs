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
        WorldRules.RequireSound(world);
        return new Venue(environment, world, assessment);
    }

    /// <summary>The cell of an algorithm or learner here. It has no key until a plan gives it one.</summary>
    /// <exception cref="RefusalException">The subject cannot serve the problem.</exception>
    public Cell Admit(Actor subject, long rounds, long seed)
    {
        var problem = World.ToProblem(rounds);
        var protocol = Protocol.All.Last(one => one.Takes(World, subject.Options));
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
