using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>Reads the columns that a <c>dataset</c> asks for, each in its role.</summary>
internal sealed class ApplicantReader
{
    private readonly DatasetOptions options;
    private readonly KeptRows rows;
    private readonly Assessment assessment;
    private readonly Column[] groupColumns;
    private readonly GroupColumns? groups;
    private readonly OutcomeColumn outcome;
    private readonly WeightColumn? weights;
    private readonly NumericOutcome? score;
    private readonly FeatureColumns features;
    private readonly AttributeColumns[] attributes;
    private readonly GroupLosses losses = new();

    private ApplicantReader(DatasetOptions options, KeptRows rows, Assessment assessment)
    {
        this.options = options;
        this.rows = rows;
        this.assessment = assessment;
        var groupings = options.Groupings;
        groupColumns = [.. groupings.Select(grouping => rows.Columns.Find(grouping.Column, "group"))];
        var outcomeColumn = rows.Columns.Find(options.Outcome, "outcome");
        var weightColumn = options.Weight is { } weight ? rows.Columns.Find(weight, "weight") : null;
        var scoreColumn = options.QualityColumn is { } given ? rows.Columns.Find(given.Column, "quality") : null;
        ColumnChoice.RequireDistinct([.. groupColumns, outcomeColumn], "\"group\" and \"outcome\"");
        ColumnChoice.RequireDistinct([outcomeColumn, weightColumn], "\"outcome\" and \"weight\"");

        if (groupings.Count > 0)
            groups = new GroupColumns([.. groupColumns.Zip(groupings, (column, how) => rows.Labels(column, how))]);
        outcome = rows.Outcome(outcomeColumn);
        if (weightColumn is not null)
            weights = new WeightColumn(rows, weightColumn);
        if (scoreColumn is not null)
            score = new NumericOutcome(
                rows.Reader(scoreColumn, ColumnKind.Numbers), options.QualityColumn!.Range, isQuality: true);
        features =
            rows.Features([.. groupColumns, outcomeColumn, .. new[] { weightColumn, scoreColumn }.OfType<Column>()]);
        attributes = [.. (options.Attributes ?? []).Select(AttributeOf)];

        // A column that is cut or merged still varies within a group, so it may be a feature too.
        var constant = groupColumns.Where((_, at) => groupings[at].IsWhole);
        ColumnChoice.RequireDistinct(
            [.. constant, outcomeColumn, .. features.Columns], "\"group\", \"outcome\" and \"features\"");
        LogSigns.Warn(rows.Layout, groupColumns, outcomeColumn, assessment);
    }

    public static Applicants Read(DatasetOptions options, Assessment assessment)
    {
        var labelled = options.Groupings.Concat((options.Attributes ?? []).SelectMany(columns => columns));
        string?[] others =
            [.. labelled.Select(grouping => grouping.Column), options.Weight, options.QualityColumn?.Column];
        string arms = options.Groupings is [var first, ..] ? first.Column : options.Outcome;
        return KeptRows.Read(
            options,
            arms,
            options.Outcome,
            others.OfType<string>(),
            assessment,
            rows => new ApplicantReader(options, rows, assessment).Load());
    }

    private AttributeColumns AttributeOf(IReadOnlyList<Grouping> crossed)
    {
        Column[] columns = [.. crossed.Select(grouping => rows.Columns.Find(grouping.Column, "attributes"))];
        ColumnChoice.RequireDistinct(columns, "the columns that one attribute crosses");
        return new AttributeColumns(
            [.. columns.Zip(crossed, (column, how) => rows.Labels(column, how, mayLack: true))]);
    }

    private Applicants Load()
    {
        int mostRows = rows.Survey(groups is null ? null : groups.AddToSurvey);
        groups?.Reserve(mostRows);
        weights?.Reserve(mostRows);
        features.Reserve(mostRows, assessment);
        var outcomes = new List<double>(mostRows);
        var scores = new List<double>(score is null ? 0 : mostRows);
        var lines = options.HasQualities || attributes.Length > 0 ? new List<int>(mostRows) : null;
        var means = new ExactMeans();
        var cells = options.Quality == QualityKind.Cells ? new CellMeans(features) : null;
        foreach (var row in rows.Load(groups is null ? null : LeaversOf(groups)))
        {
            int group = groups?.Add(row) ?? 0;
            outcomes.Add(outcome.Read(row));
            var written = outcome.Exactly(row, outcomes[^1]);
            var weight = weights?.Add(row) ?? ExactNumber.One;
            means.Add(group, written, weight);
            features.Add(row);
            cells?.Add(group, written, weight);
            if (score is not null)
                scores.Add(score.Read(row));
            lines?.Add(row.Line);
            foreach (var attribute in attributes)
                attribute.Add(row);
        }

        var rowWeights = weights?.Finish(options is { IsFitted: true, Ridge: null }, assessment) ?? default;
        outcome.Finish(assessment);
        score?.Finish(assessment);
        var table = features.Finish(rowWeights, assessment);
        Group[] arms = groups?.Finish(group => means.Of(group, outcome), rowWeights, losses, assessment)
            ?? [new Group("all applicants", [.. Enumerable.Range(0, outcomes.Count)], means.Of(0, outcome))];
        return new Applicants(arms, [.. outcomes], table, [.. lines ?? []])
        {
            GroupedBy = groups?.ToString(),
            Seats = options.Applicants,
            Attributes = FinishAttributes(),
            Scores = score is null ? null : ($"{score.Reader.Column}", [.. scores]),
            Cells = cells?.Finish(outcome),
        };
    }

    private Leavers LeaversOf(GroupColumns sorting) => new(
        // Losing a group to a condition on its own column is no surprise.
        Filtered: row => losses.Filter(rows.IsFilteredBy(groupColumns, row) ? null : sorting.KeyOf(row)),
        Dropped: row => losses.Drop(
            sorting.KeyOf(row), outcome.Reader.Lacks(row) ? null : outcome.Peek(row), weights?.Peek(row) ?? 1),
        // A single field is a footnote rather than the remains of a row.
        Short: row => losses.Drop(row.Filled > 1 ? sorting.KeyOf(row) : null, outcome: null, weight: 0));

    /// <summary>One column may be listed twice, with different cuts, and then needs two names.</summary>
    private Trait[] FinishAttributes() =>
    [
        .. attributes.Select((attribute, at) =>
        {
            int namesakes = attributes.Take(at).Count(earlier => earlier.Name == attribute.Name);
            return attribute.Finish(
                namesakes == 0 ? attribute.Name : $"{attribute.Name} ({namesakes + 1})", assessment);
        }),
    ];
}
