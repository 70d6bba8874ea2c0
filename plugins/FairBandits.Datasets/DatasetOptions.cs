using FairBandits.Datasets.Modelling;
using FairBandits.Datasets.People;

namespace FairBandits.Datasets;

/// <summary>What is taken as an applicant's true mean.</summary>
public enum QualityKind
{
    Linear,
    Logistic,
    Cells,
}

/// <summary>Where an applicant's reward comes from.</summary>
public enum RewardSource
{
    Simulated,
    Recorded,
}

// Quality and rewards leave the seeds alone, so that two models of one table are tried on the same applicants.
[Component("dataset", "Applicants from a table: each round draws one row for each group, or several from a pool.",
    Example = """{ "file": "synthetic-applicants.csv", "group": "region", "outcome": "repaid", "success": ["yes"], "features": ["income", "housing"] }""")]
public sealed record DatasetOptions : TableOptions
{
    private const double DefaultRidge = 1;

    [Parameter(
        "The table: delimited text, xlsx, xls, Parquet or ARFF, a .gz or .zip of one, or a folder of its parts.")]
    public override required DataFile File { get; init; }

    [Parameter("The column whose values are the arms, by name or by number from 1.", AffectsSeed = false)]
    public string? Group { get; init; }

    [Parameter("Columns, whole, cut into bands or with values merged, whose combinations are the arms.",
        FormOf = nameof(Group))]
    public IReadOnlyList<Grouping>? GroupBy { get; init; }

    [Parameter("In place of \"group\": how many applicants a round draws from the whole table, under one model.",
        Min = 2, Max = Limits.Arms)]
    public int? Applicants { get; init; }

    [Parameter("The column that holds the outcome, by name or by number from 1.", AffectsSeed = false)]
    public required string Outcome { get; init; }

    [Parameter("The outcome values that count as 1; all others count as 0. Without it the outcome is a number.", AffectsSeed = false)]
    public override IReadOnlyList<string>? Success { get; init; }

    [Parameter("The numeric outcomes that count as 1.", FormOf = nameof(Success))]
    public override Threshold? SuccessThreshold { get; init; }

    [Parameter("The worst and the best that a numeric outcome can be, as in [0, 20]; [0, 1] if not given.", Min = -1e15, Max = 1e15, AffectsSeed = false)]
    public override IReadOnlyList<double>? Range { get; init; }

    [Parameter("The column that says how many people a row stands for. Draws, means and fits follow it.",
        AffectsSeed = false)]
    public string? Weight { get; init; }

    [Parameter("The columns that make an applicant's context.", AffectsSeed = false)]
    public override IReadOnlyList<string> Features { get; init; } = [];

    [Parameter("The features to treat as categories even though they hold numbers.", AffectsSeed = false)]
    public override IReadOnlyList<string> Categories { get; init; } = [];

    [Parameter(
        "With features, an applicant's true mean: a fit, or the mean outcome of their like. Linear if not given.",
        AffectsSeed = false)]
    public QualityKind? Quality { get; init; }

    [Parameter("A column that holds it, such as a score that you trust.", FormOf = nameof(Quality))]
    public ScoreColumn? QualityColumn { get; init; }

    [Parameter("With features, a coin with the applicant's mean, or their outcome in the file. Simulated if not given.",
        AffectsSeed = false)]
    public RewardSource? Rewards { get; init; }

    [Parameter("The penalty λ of the linear or logistic fit; 1 if not given.", Min = 1e-3, Max = 1e9)]
    public double? Ridge { get; init; }

    [Parameter("The columns by which to tell who was wronged. A nested list crosses its columns.", AffectsSeed = false)]
    public IReadOnlyList<IReadOnlyList<Grouping>>? Attributes { get; init; }

    internal IReadOnlyList<Grouping> Groupings => GroupBy ?? (Group is null ? [] : [new Grouping { Column = Group }]);

    /// <summary>Whether an applicant has a quality of their own, apart from their group's.</summary>
    internal bool HasQualities => HasFeatures || QualityColumn is not null;

    internal bool IsFitted => HasFeatures && Quality != QualityKind.Cells && QualityColumn is null;

    public override World Prepare(Assessment assessment)
    {
        RequireConsistency();
        var applicants = ApplicantReader.Read(this, assessment);
        if (!HasQualities)
        {
            Rates.Note(applicants, qualities: null, assessment);
            return applicants.Attributes.Length == 0
                ? GroupDraws.Build(applicants)
                : ApplicantDraws.Build(applicants, coding: null, Truth.OfGroups(applicants), isRecorded: true);
        }

        var coding = new FeatureCoding(applicants.Features, assessment);
        var truth = (QualityColumn, Quality) switch
        {
            (not null, _) => Truth.OfScores(applicants, coding),
            (_, QualityKind.Cells) => Truth.OfCells(applicants, coding, assessment),
            (_, QualityKind.Logistic) => LogisticQuality.Fit(applicants, coding, Ridge ?? DefaultRidge, assessment),
            _ => LinearQuality.Fit(applicants, coding, Ridge ?? DefaultRidge),
        };
        bool isRecorded = Rewards == RewardSource.Recorded;
        return ApplicantDraws.Build(applicants, coding, truth, isRecorded) with
        {
            Caveat = truth.Explain(applicants, isRecorded, assessment),
        };
    }

    private void RequireConsistency()
    {
        if (GroupBy is [])
            throw new RefusalException("\"group\" is empty. List the columns whose combinations are the arms.");
        if (Groupings.Count == 0 && Applicants is null)
            throw new RefusalException("it needs \"group\", the column whose values are the arms, "
                + "or \"applicants\", the number to draw from the whole table in each round.");
        if (Groupings.Count > 0 && Applicants is not null)
            throw new RefusalException("\"group\" and \"applicants\" are two ways to make the arms. Remove one; "
                + "to follow groups within a pool, list their column in \"attributes\".");
        if (Applicants is not null && !HasQualities)
            throw new RefusalException("\"applicants\" needs \"features\", without which all applicants are alike.");
        if (Attributes?.Any(columns => columns.Count == 0) == true)
            throw new RefusalException("\"attributes\" holds an empty list. List the columns to cross, or remove it.");
        foreach (var grouping in Groupings.Concat((Attributes ?? []).SelectMany(columns => columns)))
            grouping.RequireConsistency();

        RequireRange(QualityColumn?.Range);
        RequireFeaturesFor("ridge", Ridge is not null);
        RequireFeaturesFor("quality", Quality is not null);
        RequireFeaturesFor("rewards", Rewards is not null && QualityColumn is null);
        if (Ridge is not null && !IsFitted)
            throw new RefusalException("\"ridge\" has no effect, as this \"quality\" is no fit. Remove it.");
    }
}
