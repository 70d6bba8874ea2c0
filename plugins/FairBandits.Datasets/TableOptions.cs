namespace FairBandits.Datasets;

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// What the environments that read a table share. Each declares the abstract parameters in its own words. None of these
/// affects seeds, so that the same data gives the same numbers however it is saved or named.
/// </summary>
public abstract record TableOptions : EnvironmentOptions
{
    private protected TableOptions()
    {
    }

    public abstract required DataFile File { get; init; }

    public abstract IReadOnlyList<string>? Success { get; init; }

    public abstract Threshold? SuccessThreshold { get; init; }

    public abstract IReadOnlyList<double>? Range { get; init; }

    public abstract IReadOnlyList<string> Features { get; init; }

    public abstract IReadOnlyList<string> Categories { get; init; }

    [Parameter("All columns but those that have another part to play, and those listed.", FormOf = nameof(Features))]
    public OtherColumns? OtherFeatures { get; init; }

    [Parameter("Columns, whole, cut into bands or with values merged.", FormOf = nameof(Features))]
    public IReadOnlyList<Grouping>? CodedFeatures { get; init; }

    [Parameter("The values that mean missing, besides an empty field.", AffectsSeed = false)]
    public IReadOnlyList<string> Missing { get; init; } = MissingValues.Defaults;

    [Parameter("For each column, or \"*\" for all, the values that mean missing besides the default ones.",
        FormOf = nameof(Missing))]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? MissingByColumn { get; init; }

    [Parameter(
        "What separates fields: one character, \"tab\" or \"spaces\". Detected if not given.", AffectsSeed = false)]
    public string? Separator { get; init; }

    [Parameter("The text encoding, such as \"utf-8\" or \"windows-1250\". Detected if not given.", AffectsSeed = false)]
    public string? Encoding { get; init; }

    [Parameter("The decimal mark. Detected if not given.", AffectsSeed = false)]
    public DecimalMark? DecimalMark { get; init; }

    [Parameter("Whether the table starts with a row of column names. Detected if not given.", AffectsSeed = false)]
    public bool? Header { get; init; }

    [Parameter("The number of lines above the table. Detected if not given.", Min = 0, AffectsSeed = false)]
    public int? SkipLines { get; init; }

    [Parameter("The sheet of a workbook, by name or by number from 1. Detected if not given.", AffectsSeed = false)]
    public string? Sheet { get; init; }

    [Parameter("The conditions that a row must all meet.", AffectsSeed = false)]
    public IReadOnlyList<Condition>? Where { get; init; }

    [Parameter("Whether to keep rows that lack a feature: a number gets the mean and a flag, a category its own level.",
        AffectsSeed = false)]
    public bool? Fill { get; init; }

    internal bool HasFeatures => OtherFeatures is not null || ListedFeatures.Count > 0;

    internal IReadOnlyList<Grouping> ListedFeatures =>
        CodedFeatures ?? [.. Features.Select(column => new Grouping { Column = column })];

    /// <summary>The columns that these parameters name.</summary>
    internal IEnumerable<string> SharedColumns() =>
    [
        .. OtherFeatures?.Except ?? ListedFeatures.Select(feature => feature.Column),
        .. (Where ?? []).Select(condition => condition.Column),
        .. (MissingByColumn?.Keys ?? []).Where(column => column != Grouping.TheRest),
    ];

    internal void RequireConsistentReading()
    {
        foreach (var feature in ListedFeatures)
            feature.RequireConsistency();
        foreach (var condition in Where ?? [])
            condition.RequireConsistency();
        SuccessThreshold?.RequireConsistency();
        if (Success is [])
            throw new RefusalException("\"success\" is empty. List the outcome values that count as 1, or remove it.");
        if ((Success is not null || SuccessThreshold is not null) && Range is not null)
            throw new RefusalException("\"success\" and \"range\" are two ways to read the outcome. Remove one.");
        RequireRange(Range);
        RequireFeaturesFor("categories", Categories.Count > 0);
        RequireFeaturesFor("fill", Fill == true);
    }

    internal static void RequireRange(IReadOnlyList<double>? range)
    {
        if (range is not null && (range.Count != 2 || range[0] == range[1]))
            throw new RefusalException(
                "\"range\" must be two different numbers, the worst and the best, as in [0, 20].");
    }

    private protected void RequireFeaturesFor(string parameter, bool isGiven)
    {
        if (isGiven && !HasFeatures)
            throw new RefusalException($"\"{parameter}\" has no effect without \"features\". Add them, or remove it.");
    }
}
