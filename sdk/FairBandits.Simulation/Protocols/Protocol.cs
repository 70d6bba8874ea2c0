namespace FairBandits.Simulation;

/// <summary>
/// One way to play, and all that follows from it. The planner, the store, the tables and the terminal ask a cell's
/// protocol what to do, and never which one it is.
/// </summary>
internal abstract class Protocol
{
    /// <summary>A cell belongs to the last that takes it. Their runs are listed in this order.</summary>
    public static IReadOnlyList<Protocol> All { get; } = [new BanditProtocol(), new KwikProtocol(), new LogProtocol()];

    /// <summary>Its <see cref="CellInfo.Protocol"/>.</summary>
    public abstract string Name { get; }

    /// <summary>What it calls the component that plays, as in the heading of its column.</summary>
    public abstract string Subject { get; }

    /// <summary>The key of the curve of what a run has cost.</summary>
    public abstract string CostKey { get; }

    /// <summary>The key of the number of rounds in which a run erred.</summary>
    public abstract string ErrorsKey { get; }

    /// <summary>What those two mean in the live view, if not regret and unfairness.</summary>
    public virtual string? LiveRemark => null;

    /// <summary>Whether an experiment's metrics and notions apply to its cells.</summary>
    public virtual bool IsWatched => false;

    /// <summary>Why they do not, where a user might expect them to.</summary>
    public virtual string? WhyUnwatched => null;

    /// <summary>The column of its table of runs with the first unfair round; null if its runs have no replay.</summary>
    public virtual string? FirstUnfairColumn => null;

    public static Protocol Of(CellInfo cell) => All.First(protocol => protocol.Name == cell.Protocol);

    public abstract bool Takes(World world, ComponentOptions subject);

    /// <summary>The subjects that it adds to those of the experiment, in a world that it takes.</summary>
    public virtual IEnumerable<ComponentOptions> OwnSubjects(World world) => [];

    /// <summary>Assesses the cell's subject, and adds what it claims.</summary>
    /// <exception cref="RefusalException">The subject cannot serve the problem.</exception>
    public abstract Cell Admit(Cell cell, Assessment assessment);

    /// <summary>Whether a cell that was read from a file has all that this protocol needs.</summary>
    public virtual bool IsSound(CellInfo cell) => true;

    /// <summary>What <c>validate</c> says that the subject promises.</summary>
    public abstract string Promise(CellInfo cell);

    /// <summary>What <c>validate</c> says of a cell whose experiment asks for leaps.</summary>
    public virtual string LeapForecast(Cell cell) => $"plays round by round: {Plural.Of(Subject, 2)} do not leap.";

    public abstract Run NewRun(Cell cell, int replicate);

    /// <summary>Its CSV files for these cells. The first has a row for each run.</summary>
    public abstract IReadOnlyList<Sheet> Sheets(IReadOnlyList<CellInfo> cells, IReadOnlyList<string> metrics);

    public abstract IEnumerable<Curve> Curves(CellShape shape);

    /// <summary>The values that a summary needs of a run, and that follow from those stored.</summary>
    public virtual IEnumerable<(string Key, double[] Values)> Derive(CellShape shape, RunResult result) => [];

    /// <summary>Adds its own parts to an entry that has a cell's means.</summary>
    public abstract SummaryEntry Summarise(SummaryEntry entry, CellStatistics statistics);

    /// <summary>Warnings about a cell's subject that only its runs can give.</summary>
    public virtual IEnumerable<string> Doubts(CellStatistics statistics) => [];

    /// <summary>What the terminal shows of its cells on one environment.</summary>
    public abstract IEnumerable<Passage> Close(List<CellOutcome> cells);

    /// <summary>The order in which store formats 1 and 2 hold a run's values.</summary>
    public virtual Positions ReleasedOrder(CellShape shape) => new([], [], []);
}

/// <param name="Totals">The key of each single number; null for one that a curve holds too.</param>
/// <param name="Curves">Each key with its number of curves.</param>
/// <param name="OfArms">The keys that have a number for each arm.</param>
internal sealed record Positions(string?[] Totals, (string Key, int Count)[] Curves, string[] OfArms);
