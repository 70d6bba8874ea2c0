namespace FairBandits.Reports;

/// <summary>What the report makes of one protocol's cells. Nothing else here asks which protocol a cell has.</summary>
internal abstract class Chapter
{
    private static readonly Dictionary<string, Chapter> ByProtocol = new()
    {
        ["bandit"] = new BanditChapter(),
        ["kwik"] = new KwikChapter(),
        ["log"] = new LogChapter(),
    };

    /// <summary>What it calls the component that plays.</summary>
    public abstract string Subject { get; }

    /// <summary>Tells the names of its sweeps' figures from those of others.</summary>
    public virtual string FilePrefix => "";

    /// <summary>Whether its cells' means over runs can be drawn against a swept parameter.</summary>
    public virtual bool HasSweeps => true;

    /// <summary>What its words mean, for the top of the page.</summary>
    public virtual string Definitions =>
        "By the paper's rule, a round is unfair if an arm is likelier to be pulled than one "
        + "whose true mean is no lower, and a run is unfair if any of its rounds is. "
        + "Regret is the expected reward lost against the best choice in "
        + "each round. ± gives a standard error; bands, bars and intervals are 95%.";

    public static Chapter Of(CellInfo info) => ByProtocol[info.Protocol];

    public abstract Goal GoalOf(CellInfo info);

    /// <summary>What one environment shows, to follow "In so many rounds of it,". Some run has finished.</summary>
    public abstract string Finding(EnvironmentCells environment);

    /// <summary>What several show, to follow "Over so many environments,".</summary>
    public abstract string Finding(IReadOnlyList<EnvironmentCells> environments);

    public abstract void Tabulate(HtmlReport report, EnvironmentCells environment, IReadOnlyList<CellResult> cells);

    public abstract void Illustrate(HtmlReport report, EnvironmentCells environment);
}
