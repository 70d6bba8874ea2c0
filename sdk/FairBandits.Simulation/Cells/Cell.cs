namespace FairBandits.Simulation;

/// <summary>One algorithm or learner on one environment: all that a run needs but its replicate number.</summary>
internal sealed record Cell(CellInfo Info, World World, Problem Problem, RunSeeds Seeds)
{
    public required Actor Environment { get; init; }

    public required Actor Subject { get; init; }

    public Protocol Protocol => Protocol.Of(Info);

    public IReadOnlyList<Actor> Metrics { get; init; } = [];

    public IReadOnlyList<Actor> ArmMetrics { get; init; } = [];

    public IReadOnlyList<Actor> RoundMetrics { get; init; } = [];

    /// <summary>One for each of <see cref="CellInfo.Notions"/>.</summary>
    public IReadOnlyList<Actor> Notions { get; init; } = [];

    /// <summary>The rule that the algorithm claims here in place of the paper's.</summary>
    public RuleClaim? Claim { get; init; }

    public int CheckpointsPerDecade { get; init; } = 1;

    /// <summary>Whether the experiment asks for leaps. Its components may still rule them out.</summary>
    public bool MayLeap { get; init; }

    /// <summary>The bridges to other languages that its runs may be waiting for.</summary>
    public IReadOnlyList<IScriptLoader> Loaders { get; init; } = [];

    /// <summary>What the environment and the subject had to say beside warnings.</summary>
    public IReadOnlyList<string> EnvironmentNotes { get; init; } = [];

    public IReadOnlyList<string> SubjectNotes { get; init; } = [];
}

/// <summary>A component in a cell.</summary>
/// <param name="Options">Its options.</param>
/// <param name="Entry">Its label and place in the experiment.</param>
/// <param name="Blame">How an error message names it and its plugins.</param>
internal sealed record Actor(ComponentOptions Options, EntryInfo Entry, string Blame)
{
    /// <summary>The text that its random streams follow from.</summary>
    public string Seeding { get; init; } = "";

    /// <param name="options">A component.</param>
    /// <param name="defaultsOf">Makes a component of a type with every parameter at its default.</param>
    public static string SeedingOf(ComponentOptions options, Func<Type, ComponentOptions> defaultsOf) =>
        TextHash.Of(ComponentJson.ForSeeding(options, defaultsOf));
}
