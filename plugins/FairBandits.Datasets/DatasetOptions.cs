using FairBandits.Datasets.Modelling;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets;

public enum DecimalMark
{
    Point,
    Comma,
}

// Only the ridge penalty affects seeds, so that the same data gives the same numbers however it is saved or named.
[Component("dataset", "Applicants from a table: each group is an arm, and each round draws one row per group.",
    Example = """{ "file": "synthetic-applicants.csv", "group": "region", "outcome": "repaid", "success": ["yes"], "features": ["income", "housing"] }""")]
public sealed record DatasetOptions : EnvironmentOptions
{
    private const double DefaultRidge = 1;

    [Parameter("The table: delimited text, xlsx, xls, Parquet or ARFF, or a .gz or .zip of one.")]
    public required DataFile File { get; init; }

    [Parameter("The column whose values are the arms, by name or by number from 1.", AffectsSeed = false)]
    public required string Group { get; init; }

    [Parameter("Columns, whole or cut into bands, whose combinations are the arms.", FormOf = nameof(Group))]
    public IReadOnlyList<Grouping>? GroupBy { get; init; }

    [Parameter("The column that holds the outcome, by name or by number from 1.", AffectsSeed = false)]
    public required string Outcome { get; init; }

    [Parameter("The outcome values that count as 1; all others count as 0. Without it the outcome is a number.", AffectsSeed = false)]
    public IReadOnlyList<string>? Success { get; init; }

    [Parameter("The numeric outcomes that count as 1.", FormOf = nameof(Success))]
    public Threshold? SuccessThreshold { get; init; }

    [Parameter("The worst and the best that a numeric outcome can be, as in [0, 20]; [0, 1] if not given.", Min = -1e15, Max = 1e15, AffectsSeed = false)]
    public IReadOnlyList<double>? Range { get; init; }

    [Parameter("The columns that make an applicant's context. With them, true quality is a ridge fit for each group.", AffectsSeed = false)]
    public IReadOnlyList<string> Features { get; init; } = [];

    [Parameter("All columns but the group, the outcome and those listed.", FormOf = nameof(Features))]
    public OtherColumns? OtherFeatures { get; init; }

    [Parameter("The features to treat as categories even though they hold numbers.", AffectsSeed = false)]
    public IReadOnlyList<string> Categories { get; init; } = [];

    [Parameter("The penalty λ of the ridge fit; 1 if not given.", Min = 1e-3, Max = 1e9)]
    public double? Ridge { get; init; }

    [Parameter("The values that mean missing, besides an empty field.", AffectsSeed = false)]
    public IReadOnlyList<string> Missing { get; init; } = ["?", "NA", "N/A", "#N/A", "NaN", "null"];

    [Parameter("What separates fields: one character, \"tab\" or \"spaces\". Detected if not given.", AffectsSeed = false)]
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

    public override World Prepare(Assessment assessment)
    {
        RequireConsistency();
        var applicants = Read(assessment);
        return applicants.Features.Count == 0 ? GroupDraws.Build(applicants) : ApplicantDraws.Build(applicants, Ridge ?? DefaultRidge, assessment);
    }

    internal IReadOnlyList<Grouping> Groupings() => GroupBy ?? [new Grouping { Column = Group }];

    internal IEnumerable<string> ColumnsAskedFor() =>
    [
        .. Groupings().Select(grouping => grouping.Column),
        Outcome,
        .. OtherFeatures?.Except ?? Features,
        .. (Where ?? []).Select(condition => condition.Column),
    ];

    private void RequireConsistency()
    {
        if (GroupBy is [])
            throw new RefusalException("\"group\" is empty. List the columns whose combinations are the arms.");
        foreach (var grouping in Groupings())
            grouping.RequireConsistency();
        foreach (var condition in Where ?? [])
            condition.RequireConsistency();
        SuccessThreshold?.RequireConsistency();
        if (Success is [])
            throw new RefusalException("\"success\" is empty. List the outcome values that count as 1, or remove it.");
        if ((Success is not null || SuccessThreshold is not null) && Range is not null)
            throw new RefusalException("\"success\" and \"range\" are two ways to read the outcome. Remove one.");
        if (Range is not null && (Range.Count != 2 || Range[0] == Range[1]))
            throw new RefusalException("\"range\" must be two different numbers, the worst outcome and the best, as in [0, 20].");
        string? needsFeatures = Ridge is not null ? "ridge"
            : Categories.Count > 0 ? "categories"
            : Fill == true ? "fill"
            : null;
        if (needsFeatures is not null && Features.Count == 0 && OtherFeatures is null)
            throw new RefusalException(
                $"\"{needsFeatures}\" has no effect without \"features\". Add them, or remove it.");
    }

    private Applicants Read(Assessment assessment)
    {
        try
        {
            return ApplicantReader.Read(this, assessment);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"{Path.GetFileName(File.FullPath)}: {refusal.Message}");
        }
        catch (System.Text.DecoderFallbackException)
        {
            throw new RefusalException($"{Path.GetFileName(File.FullPath)} is not valid text in {(Encoding is null ? "the Unicode encoding that it starts in" : Wording.Quote(Encoding))}. Save it as UTF-8, or give its true \"encoding\".");
        }
        catch (OutOfMemoryException)
        {
            throw new RefusalException(
                $"{Path.GetFileName(File.FullPath)} is damaged, or needs more memory than there is. "
                + "Export it again with only the rows and columns that you need.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"cannot read {File.FullPath}: {error.Message}");
        }
    }
}
